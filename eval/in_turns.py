#!/usr/bin/env python3
"""Times two commands from launch to exit, in turns. Run by speed.sh.

Usage: in_turns.py TURNS NAME=COMMAND NAME=COMMAND
"""
import shlex
import statistics
import subprocess
import sys
import time


def seconds(command):
    start = time.perf_counter()
    subprocess.run(shlex.split(command), stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def main(turns, *sides):
    names, commands = zip(*(side.split("=", 1) for side in sides))
    rounds = [[seconds(command) for command in commands] for _ in range(int(turns))]
    for label, summary in ("best", min), ("median", statistics.median):
        first, second = map(summary, zip(*rounds))
        print(f"{label} of {turns}: {names[0]} {first:.2f} s, {names[1]} {second:.2f} s;",
              f"{first / second:.2f} times as long")


if __name__ == "__main__":
    main(*sys.argv[1:])
