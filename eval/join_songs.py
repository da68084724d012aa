"""Joins the songs of a folder, as features with chord labels, into one recording; run by chords.sh.

Usage: join_songs.py FOLDER STEM, which writes STEM.npy and STEM.lab
"""
import pathlib
import sys

import numpy

FRAME_SECONDS = 2048 / 22050

folder, stem = sys.argv[1:]
songs, rows = [], []
offset = labelled_until = 0.0
for path in sorted(pathlib.Path(folder).glob("*.npy")):
    songs.append(numpy.load(path))
    song_end = offset + len(songs[-1]) * FRAME_SECONDS
    for line in path.with_suffix(".lab").read_text().splitlines():
        start, end, label = line.split()
        start, end = offset + float(start), min(offset + float(end), song_end)
        if start < end:
            if start > labelled_until + 0.001:
                rows.append((labelled_until, start, "X"))  # X is not scored
            rows.append((start, end, label))
            labelled_until = end
    offset = song_end
numpy.save(stem + ".npy", numpy.concatenate(songs))
pathlib.Path(stem + ".lab").write_text("".join("%.6f %.6f %s\n" % row for row in rows))
