#!/usr/bin/env python3
"""Races Mezrab's networks against PyTorch and ONNX Runtime. Run by speed.sh.

Usage: race.py THREADS NETWORK[,NETWORK...] NAME=COMMAND...

Each COMMAND starts org.mezrab.eval.NetworkRates on some JDK. All sides warm up, and then take
turns; each keeps the best of its three. One thread is timed by CPU time, so it can be raced on a
busy machine.
"""
import contextlib
import functools
import os
import shlex
import subprocess
import sys
import time
from typing import NamedTuple

import numpy
import onnxruntime
import torch

import torch_btc

TURNS, TURN_SECONDS, JAVA_WARM_UP_SECONDS = 3, float(os.environ.get("TURN_SECONDS", 4)), 4
IDLE_SECONDS = 0.25  # for the threads of the side before to stop spinning
MATRIX = 1536
GRAPH = "work/speed/network.onnx"


class Network(NamedTuple):
    config: str
    batch: int
    frames: int


NETWORKS = {
    "btc": Network("configs/btc-paper.yaml", torch_btc.BATCH, torch_btc.FRAMES),
    "chords": Network("configs/chords.yaml", 16, 108),
    "melody": Network("configs/melody.yaml", 2, 512),
}


def rate(work, seconds):
    """Calls a second."""
    clock = time.thread_time if torch.get_num_threads() == 1 else time.perf_counter
    start, calls = clock(), 0
    while clock() - start < seconds:
        work()
        calls += 1
    return calls / (clock() - start)


def peer(work):
    """A warm side, which is a function from the seconds of a turn to the calls a second."""
    for _ in range(3):
        work()
    return functools.partial(rate, work)


def mezrab(process, work):
    """The same for a running NetworkRates."""
    def turn(seconds):
        print(work, seconds, file=process.stdin, flush=True)
        return float(process.stdout.readline())
    turn(JAVA_WARM_UP_SECONDS)
    return turn


def onnx_runtime(network):
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = torch.get_num_threads()
    session = onnxruntime.InferenceSession(GRAPH, options, providers=["CPUExecutionProvider"])
    shape = network.batch, network.frames, session.get_inputs()[0].shape[-1]
    features = numpy.random.default_rng(1).uniform(-1, 1, shape).astype(numpy.float32)
    return peer(lambda: session.run(None, {"features": features}))


def peers(name, work):
    if work == "train":
        return {
            "PyTorch": peer(torch_btc.training_step()),
            "PyTorch, fused": peer(torch_btc.training_step(fused_attention=True, fused_adam=True)),
            "PyTorch, compiled": peer(torch_btc.training_step(fused_adam=True, compiled=True)),
        }
    sides = {}
    if name == "btc":
        sides["PyTorch"] = peer(torch_btc.inference())
        sides["PyTorch, fused"] = peer(torch_btc.inference(fused_attention=True))
        sides["PyTorch, compiled"] = peer(torch_btc.inference(fused_attention=True, compiled=True))
    return {**sides, "ONNX Runtime": onnx_runtime(NETWORKS[name])}


def best_of_turns(sides):
    best = dict.fromkeys(sides, 0.0)
    for _ in range(TURNS):
        for name, turn in sides.items():
            time.sleep(IDLE_SECONDS)
            best[name] = max(best[name], turn(TURN_SECONDS))
    return best


@functools.cache
def matrix_peak():
    """Operations a second in the product of two large matrices, by the better of MKL and oneDNN."""
    left, right, product = (torch.randn(MATRIX, MATRIX) for _ in range(3))
    sides = {
        "MKL": peer(lambda: torch.mm(left, right, out=product)),
        "oneDNN": peer(functools.partial(
            torch.nn.functional.linear, left.to_mkldnn(), right.to_mkldnn())),
    }
    return 2 * MATRIX ** 3 * max(best_of_turns(sides).values())


def report(name, work, ours, rates):
    fastest = max((side for side in rates if side not in ours), key=rates.get)
    for side, calls in rates.items():
        windows = calls * NETWORKS[name].batch
        notes = []
        if side in ours:
            notes += [f"{calls / rates[other]:.2f} x {other}"
                      for other in rates if other in ("PyTorch", fastest)]
            if name == "btc":
                done = windows * torch_btc.operations() * (3 if work == "train" else 1)
                peak = matrix_peak()
                notes.append(f"{done / peak:.0%} of the matrix peak, {peak / 1e9:.0f} GFLOP/s")
        print(f"{name:7}{work:6}{side:19}{windows:7.1f} windows/s  " + "; ".join(notes), flush=True)


def race(name, commands):
    arguments = [*map(str, NETWORKS[name]), GRAPH]
    with contextlib.ExitStack() as stack:
        processes = {
            side: stack.enter_context(subprocess.Popen(
                shlex.split(command) + arguments,
                stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                env={**os.environ, "OMP_NUM_THREADS": "1"}))
            for side, command in commands.items()}
        for work in ("infer", "train") if name == "btc" else ("infer",):
            ours = {side: mezrab(process, work) for side, process in processes.items()}
            report(name, work, ours, best_of_turns({**ours, **peers(name, work)}))


def main(threads, networks, *commands):
    torch.set_num_threads(int(threads))
    print(f"PyTorch {torch.__version__} on {torch.backends.cpu.get_cpu_capability()},",
          f"MKL {'on' if torch.backends.mkl.is_available() else 'off'};",
          f"ONNX Runtime {onnxruntime.__version__}; {threads} threads", flush=True)
    for name in networks.split(","):
        race(name, dict(command.split("=", 1) for command in commands))


if __name__ == "__main__":
    main(*sys.argv[1:])
