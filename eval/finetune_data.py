"""Writes the manifests that eval/finetune.sh trains and scores on.

Usage: finetune_data.py DATA OUT
"""
import csv
import sys
from pathlib import Path

MIRROR_HZ = 260


def rows(folder):
    """A data set's manifest, with absolute paths."""
    with open(folder / "manifest.csv", encoding="utf-8", newline="") as file:
        return [dict(row, path=(folder / row["path"]).resolve()) for row in csv.DictReader(file)]


def write(path, some):
    with open(path, "w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(some[0]))
        writer.writeheader()
        writer.writerows(some)


def spread(items, count):
    """So many items, evenly spaced."""
    return [items[i * len(items) // count] for i in range(count)]


def albums(folder, out):
    """The first songs of an album to train on, and all the other albums to score."""
    files = sorted(folder.glob("*/*.npy"))
    songs = [{"path": path.resolve(), "album": path.parent.name} for path in files]
    for name, album in ("help", "Help_"), ("please", "Please_Please_Me"):
        own = [song for song in songs if song["album"] == album]
        for count in 2, 4, 8:
            write(out / f"{name}-{count}.csv", own[:count])
        write(out / f"{name}-all.csv", own)
        write(out / f"{name}-others.csv", [song for song in songs if song["album"] != album])


def halves(folder, out):
    """Every other track, in the manifest's order, which is by mode."""
    tracks = rows(folder)
    for name, half in ("a", tracks[0::2]), ("b", tracks[1::2]):
        for count in 10, 21, 42:
            write(out / f"piano-{name}-{count}.csv", spread(half, count))


def solos(folder, out):
    """Every other setar recording to train on, and the rest to score."""
    recordings = [
        {"path": (folder / f"kdc/{labels.stem}.mp3").resolve(), "labels": labels.resolve()}
        for labels in sorted(folder.glob("setar-onsets/*.onsets"))
    ]
    for count in 1, 2, 4:
        write(out / f"setar-{count}.csv", recordings[0::2][:count])
    write(out / "setar-others.csv", recordings[1::2])


def mirrored(folder, out):
    """A class that no model has heard: Homayun upside down, so that every interval is inverted."""
    tracks = []
    for row in rows(folder):
        if row["dastgah"] == "Homayun":
            path = (out / f"mirrored-{len(tracks)}.tsv").resolve()
            lines = []
            for line in row["path"].read_text(encoding="utf-8").splitlines():
                seconds, hz = map(float, line.split())
                lines.append(f"{seconds}\t{MIRROR_HZ ** 2 / hz if hz else 0:.2f}\n")
            path.write_text("".join(lines), encoding="utf-8")
            tracks.append({"path": path, "dastgah": "Mirrored", "performer": row["performer"]})
    return tracks


def main(data, out):
    out.mkdir(parents=True, exist_ok=True)
    albums(data / "chords/beatles-cqt", out)
    halves(data / "persian/piano-pitch", out)
    for name in "piano", "talai":
        write(out / f"{name}-72.csv", spread(rows(data / f"persian/{name}-pitch"), 72))
    solos(data / "persian", out)
    tracks = mirrored(data / "persian/piano-pitch", out)
    write(out / "own-5.csv", tracks[1::2])
    write(out / "own-others.csv", tracks[0::2])


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
