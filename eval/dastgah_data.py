#!/usr/bin/env python3
"""Writes the manifests that the shipped dastgah model is trained on.

Usage: dastgah_data.py PERSIAN_DATA OUT

The radif scores get their tonics, which are fixed for each mode, and their daramads get more
weight, since a daramad shows the mode itself. The kdc recordings, which are all daramads, get
more weight too.

Only the scores keep their gusheh, so only their melodies go into the bundle.
"""
import csv
import re
import sys
from pathlib import Path

# MIDI keys; the most frequent last note of each mode, or for an avaz its parent's tonic.
RADIF_TONICS = {
    "Shur": 55, "Abu-Ata": 55, "Dashti": 55, "Bayat-e Kord": 55, "Afshari": 53, "Bayat-e Tork": 58,
    "Nava": 55, "Mahur": 60, "Rast-Panjgah": 53, "Homayun": 55, "Bayat-e Esfahan": 55,
    "Segah": 56.5, "Chahargah": 60,
}


def gusheh(title):
    """A score's title without the remarks on its notation. One score is all of Mahur."""
    if "whole dastgaah" in title:
        return ""
    title = re.sub(r" (Bad|with(out)? (Slurs|Grace).*)$", "", title)
    return re.sub(r"(Shahrashub) \d+$", r"\1", title)


def columns(name, row):
    if name == "radif-midi":
        hz = 440 * 2 ** ((RADIF_TONICS[row["dastgah"]] - 69) / 12)
        weight = 4 if "daramad" in row["gusheh"].lower() else 1
        return {"tonic_hz": f"{hz:.2f}", "weight": weight, "gusheh": gusheh(row["gusheh"])}
    return {"weight": 3 if name == "kdc" else 1, "gusheh": ""}


def main(data, out):
    out.mkdir(parents=True, exist_ok=True)
    for name in ("radif-midi", "kdc", "kdc-pitch"):
        with open(data / name / "manifest.csv", encoding="utf-8") as source:
            rows = [
                {**row, "path": (data / name / row["path"]).resolve(), **columns(name, row)}
                for row in csv.DictReader(source)
            ]
        with open(out / f"{name}.csv", "w", encoding="utf-8", newline="") as target:
            writer = csv.DictWriter(target, rows[0].keys())
            writer.writeheader()
            writer.writerows(rows)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
