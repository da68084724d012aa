#!/usr/bin/env python3
"""The published BTC in PyTorch, timed as org.mezrab.eval.NetworkRates times ours.

Usage: torch_btc.py THREADS SECONDS; prints windows a second as JSON.
"""
import json
import sys
import time

import torch
from torch import nn
from torch.nn import functional as F

BATCH, FRAMES, BINS, WIDTH, HEADS, LAYERS, CLASSES, DROPOUT = 16, 108, 144, 128, 4, 8, 170, 0.2


class Norm(nn.Module):
    def __init__(self):
        super().__init__()
        self.gain = nn.Parameter(torch.ones(WIDTH))
        self.bias = nn.Parameter(torch.zeros(WIDTH))

    def forward(self, x):
        unit = (x - x.mean(-1, keepdim=True)) / (x.std(-1, keepdim=True) + 1e-6)
        return self.gain * unit + self.bias


class Block(nn.Module):
    def __init__(self, mask):
        super().__init__()
        self.mask = mask
        self.norm1, self.norm2, self.drop = Norm(), Norm(), nn.Dropout(DROPOUT)
        self.qkv = nn.Linear(WIDTH, 3 * WIDTH, bias=False)
        self.out = nn.Linear(WIDTH, WIDTH, bias=False)
        self.conv1, self.conv2 = (nn.Conv1d(WIDTH, WIDTH, 3, padding=1) for _ in range(2))

    def forward(self, x):
        q, k, v = self.qkv(self.norm1(x)).view(BATCH, FRAMES, 3, HEADS, -1).permute(2, 0, 3, 1, 4)
        weights = (q * (WIDTH // HEADS) ** -0.5 @ k.transpose(-1, -2) + self.mask).softmax(-1)
        x = self.drop(x + self.out((self.drop(weights) @ v).transpose(1, 2).reshape(x.shape)))
        hidden = self.drop(self.conv1(self.norm2(x).transpose(1, 2)).relu())
        return self.drop(x + self.drop(self.conv2(hidden).relu()).transpose(1, 2))


class Layer(nn.Module):
    def __init__(self):
        super().__init__()
        mask = torch.full((FRAMES, FRAMES), float("-inf")).triu(1)
        self.past, self.future = Block(mask), Block(mask.t())
        self.merge = nn.Linear(2 * WIDTH, WIDTH)

    def forward(self, x):
        return self.merge(torch.cat([self.past(x), self.future(x)], -1))


class Timing(nn.Module):
    def __init__(self):
        super().__init__()
        angles = torch.arange(FRAMES)[:, None] * 1e4 ** -torch.linspace(0, 1, WIDTH // 2)
        self.signal = torch.cat([angles.sin(), angles.cos()], -1)

    def forward(self, x):
        return x + self.signal


def rate(work, seconds):
    """Windows a second, after warming up for as long as it measures."""
    for _ in range(2):
        start, calls = time.perf_counter(), 0
        while time.perf_counter() - start < seconds:
            work()
            calls += 1
        result = BATCH * calls / (time.perf_counter() - start)
    return result


def main(threads, seconds):
    torch.set_num_threads(threads)
    net = nn.Sequential(nn.Dropout(DROPOUT), nn.Linear(BINS, WIDTH, bias=False), Timing(),
                        *(Layer() for _ in range(LAYERS)), Norm(), nn.Linear(WIDTH, CLASSES))
    adam = torch.optim.Adam(net.parameters(), 1e-4)
    features, labels = torch.randn(BATCH, FRAMES, BINS), torch.randint(CLASSES, (BATCH * FRAMES,))

    def step():
        adam.zero_grad()
        F.cross_entropy(net(features).view(-1, CLASSES), labels).backward()
        adam.step()

    train = rate(step, seconds)
    net.eval()
    with torch.inference_mode():
        infer = rate(lambda: net(features).softmax(-1), seconds)
    print(json.dumps({"train": train, "infer": infer}))


if __name__ == "__main__":
    main(int(sys.argv[1]), float(sys.argv[2]))
