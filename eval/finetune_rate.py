#!/usr/bin/env python3
"""Times a whole run of fine-tuning beside the rate of its network alone. Run by speed.sh.

Usage: finetune_rate.py BATCH NETWORK_COMMAND RUN_COMMAND...

NETWORK_COMMAND starts org.mezrab.eval.NetworkRates at that batch size. A shared machine changes its
speed within minutes, so the run is stopped every few seconds while the network has a turn. The
pauses do not count towards the run's time.
"""
import math
import os
import re
import shlex
import signal
import statistics
import subprocess
import sys
import tempfile
import time

WARM_UP_SECONDS, RUN_SECONDS, TURN_SECONDS = 15, 8, 2


def take_turns(command, log, network_turn):
    """The seconds that the command ran, and the network's steps a second in each of its turns."""
    seconds, rates = 0, []
    run = subprocess.Popen(command, stdout=log, stderr=log)
    try:
        while True:
            start = time.perf_counter()
            try:
                run.wait(RUN_SECONDS)
            except subprocess.TimeoutExpired:
                run.send_signal(signal.SIGSTOP)
            seconds += time.perf_counter() - start
            rates.append(network_turn(TURN_SECONDS))
            if run.poll() is not None:
                return seconds, rates
            run.send_signal(signal.SIGCONT)
    finally:
        run.kill()


def main(batch, network_command, *run_command):
    batch = int(batch)
    with tempfile.TemporaryFile("w+") as log, subprocess.Popen(
            shlex.split(network_command), stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
            env={**os.environ, "OMP_NUM_THREADS": "1"}) as network:
        def network_turn(seconds):
            print("train", seconds, file=network.stdin, flush=True)
            return float(network.stdout.readline())
        network_turn(WARM_UP_SECONDS)
        seconds, rates = take_turns(run_command, log, network_turn)
        log.seek(0)
        text = log.read()
    epochs = re.search(r"^Model \(epoch \d+ of (\d+)\)", text, re.MULTILINE)
    if not epochs:
        sys.exit(text)
    samples = int(re.search(r"\((\d+) samples\)", text)[1])
    windows = int(epochs[1]) * math.ceil(samples / batch) * batch
    whole, alone = windows / seconds, batch * statistics.mean(rates)
    print(*re.findall(r"^Epoch \d+: .*", text, re.MULTILINE), sep="\n")
    print(f"the whole run: {windows} windows in {seconds:.0f} s, {whole:.1f} windows/s")
    print(f"the network alone: {alone:.1f} windows/s, the mean of {len(rates)} turns")
    print(f"the run reaches {whole / alone:.1%} of the network's rate")


if __name__ == "__main__":
    main(*sys.argv[1:])
