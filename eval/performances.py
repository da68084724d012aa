"""Usage: performances.py RADIF OUT. Lays a radif out as a listener has it: a folder for each mode,
whose tracks are named by their place in it."""
import csv
import pathlib
import re
import sys


def main(radif, out):
    with open(radif / "manifest.csv", encoding="utf-8") as manifest:
        for row in csv.DictReader(manifest):
            place = re.match(r"\d*", row["gusheh"]).group()
            link = out / row["dastgah"] / f"{place} {row['path']}"
            link.parent.mkdir(parents=True, exist_ok=True)
            link.symlink_to((radif / row["path"]).resolve())


if __name__ == "__main__":
    main(pathlib.Path(sys.argv[1]), pathlib.Path(sys.argv[2]))
