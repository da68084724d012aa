#!/usr/bin/env python3
"""Writes the tests' reference values, from inputs that it invents.

Usage: fixtures.py src/test/resources/reference

The scores come from mir_eval, the CQT from a direct sum over its definition, and the BTC's logits
and gradients from PyTorch.
"""
import json
import random
import sys
import wave
from pathlib import Path

import mir_eval
import numpy as np
import torch
from torch.nn import functional as F

CASES = 3
ROOTS = "C C# Db D Eb E F F# G Ab A Bb B".split()
QUALITIES = ("maj maj min min 7 maj7 min7 dim aug sus4 sus2 hdim7 dim7 maj6 min6 9 5 "
             "maj/3 min/b3 7/5 maj(9) min7(*5) sus4(b7) maj/2").split()
RATE, HOP, BINS, PER_OCTAVE, LOWEST_HZ = 22050, 2048, 144, 24, 32.70319566257483
WIDTH, FILTER, HEADS, LAYERS = 8, 12, 4, 2
STACK = "self_attn_layers."
HEAD = "output_layer.output_projection."


def random_chord(rng):
    if rng.random() < 0.1:
        return rng.choice(["N", "N", "X"])
    return f"{rng.choice(ROOTS)}:{rng.choice(QUALITIES)}"


def mistaken(label, rng):
    """Mostly the same chord or the same root, as a recogniser's answers are."""
    draw = rng.random()
    if draw < 0.4:
        return label
    if draw < 0.8 and ":" in label:
        return f"{label.split(':')[0]}:{rng.choice(QUALITIES)}"
    return random_chord(rng)


def write_lab(path, times, labels):
    rows = zip(times, times[1:], labels)
    path.write_text("".join(f"{start:.3f} {end:.3f} {label}\n" for start, end, label in rows))
    return mir_eval.io.load_labeled_intervals(str(path))


def write_scores(path, scores):
    path.write_text(json.dumps(scores, indent=2) + "\n")


def chord_scores(folder):
    for case in range(CASES):
        rng = random.Random(case)
        times = np.cumsum([0] + [rng.uniform(0.7, 3) for _ in range(60)])
        labels = [random_chord(rng) for _ in times[1:]]
        # The estimates start late and end early, or run on past the reference.
        moved = [time + rng.uniform(0, 0.6) for time in times[case:len(times) - 2 * case]]
        guesses = [mistaken(label, rng) for label in labels[case:]]
        reference = write_lab(folder / f"ref0{case}.lab", times, labels)
        estimate = write_lab(folder / f"est0{case}.lab", moved, guesses)
        write_scores(folder / f"output0{case}.json", mir_eval.chord.evaluate(*reference, *estimate))


def onset_scores(folder):
    for case in range(CASES):
        rng = random.Random(case)
        truth = np.cumsum([rng.uniform(0.03, 0.3) for _ in range(80)]) + 1
        found = [time + rng.gauss(0, 0.035) for time in truth for _ in range(rng.randint(0, 2))]
        lists = []
        for name, times in (("ref", truth), ("est", sorted(found))):
            path = folder / f"{name}0{case}.txt"
            path.write_text("".join(f"{time:.5f}\n" for time in times))
            lists.append(mir_eval.io.load_events(str(path)))
        write_scores(folder / f"output0{case}.json", mir_eval.onset.evaluate(*lists))


def played_notes(rng):
    """Rows of start, end and Hz, with rests between some of them."""
    notes, time, key = [], rng.uniform(0, 0.3), 60
    for _ in range(25):
        length = rng.uniform(0.06, 0.4)
        key += rng.choice([-2, -1.5, 0, 1.5, 2])
        notes.append((time, time + length, 440 * 2 ** ((key - 69) / 12)))
        time += length + rng.choice([0, 0, 0.2])
    return notes


def heard_notes(notes, rng):
    """Some are lost or split, and the rest are a little off, or an octave."""
    heard = []
    for start, end, hz in notes:
        start, end = max(0, start + rng.gauss(0, 0.03)), end + rng.gauss(0, 0.04)
        hz *= rng.choice([1, 1, 1, 1, 2]) * 2 ** rng.gauss(0, 0.03)
        cuts = np.linspace(start, max(end, start + 0.04), rng.choice([1, 2, 2, 2, 2, 3]))
        heard += [(first, second, hz) for first, second in zip(cuts, cuts[1:])]
    return sorted(heard)


def frames_of(notes, times, rng, guesses):
    """Rows of time and Hz, with vibrato. With `guesses`, some unvoiced frames are negative."""
    rows = []
    for time in times:
        hz = next((hz for start, end, hz in notes if start <= time < end), 0)
        sign = -1 if guesses and rng.random() < 0.1 else 1
        rows.append((time, sign * hz * 2 ** (0.02 * np.sin(35 * time))))
    return rows


def melody_scores(folder):
    """The estimates have other steps than the references, and start and end at other times."""
    grids = [(0.02, 0, 0.02, 1.0), (0.0174, 0.05, 0.029, 0.8), (0.03, 0, 0.0116, 1.2)]
    for case, (reference_step, first, estimate_step, share) in enumerate(grids):
        rng = random.Random(case)
        truth = played_notes(rng)
        heard = heard_notes(truth, rng)
        end = truth[-1][1] + 0.1
        tables = {
            "ref.f0": frames_of(truth, np.arange(first, end, reference_step), rng, False),
            "est.f0": frames_of(heard, np.arange(2 * first, share * end, estimate_step), rng, True),
            "ref.notes": truth,
            "est.notes": heard,
        }
        paths = {name: folder / f"{case}{name}.csv" for name in tables}
        for name, rows in tables.items():
            np.savetxt(paths[name], rows, fmt="%.4f", delimiter=",")
        series = [mir_eval.io.load_time_series(paths[f"{side}.f0"], ",") for side in ("ref", "est")]
        notes = [mir_eval.io.load_valued_intervals(paths[f"{side}.notes"], ",")
                 for side in ("ref", "est")]
        write_scores(folder / f"output{case}.json", {
            **mir_eval.melody.evaluate(*series[0], *series[1]),
            **mir_eval.transcription.evaluate(*notes[0], *notes[1]),
        })


def sound():
    """Three seconds of 16-bit samples: decaying notes over six octaves, a glide, and noise."""
    time = np.arange(3 * RATE) / RATE
    samples = 0.002 * np.random.RandomState(1).randn(len(time))
    samples += 0.05 * np.sin(2 * np.pi * (300 * time + 60 * time ** 2))
    for start, key in enumerate([28, 43, 52.3, 60, 67.5, 79, 91]):
        age = np.maximum(0, time - 0.3 * start)
        for harmonic in (1, 2, 3):
            hz = harmonic * 440 * 2 ** ((key - 69) / 12)
            samples += 0.1 / harmonic * np.exp(-age) * np.sin(2 * np.pi * hz * age)
    return np.round(32767 * samples).astype("<i2")


def cqt(folder):
    """librosa's definition: centred Hann filters of unit L1 norm, times the root of the length."""
    pcm = sound()
    with wave.open(str(folder / "excerpt.wav"), "wb") as file:
        file.setparams((1, 2, RATE, len(pcm), "NONE", ""))
        file.writeframes(pcm.tobytes())
    margin = RATE
    padded = np.pad(pcm / 32768, margin)
    centres = margin + np.arange(0, len(pcm) + 1, HOP)
    magnitudes = np.zeros((len(centres), BINS))
    for k in range(BINS):
        hz = LOWEST_HZ * 2 ** (k / PER_OCTAVE)
        length = RATE / hz / (2 ** (1 / PER_OCTAVE) - 1)
        n = np.arange(-int(length / 2), int(length / 2) + 1)
        window = 0.5 + 0.5 * np.cos(2 * np.pi * n / length)
        kernel = window / window.sum() * np.exp(-2j * np.pi * hz * n / RATE)
        magnitudes[:, k] = np.sqrt(length) * np.abs(padded[centres[:, None] + n] @ kernel)
    features = np.log(magnitudes + 1e-6).astype(np.float32)
    np.save(folder / "excerpt.npy", features)
    return features


def random_weights(classes):
    """A state dictionary with the published checkpoints' names and layouts."""
    shapes = {STACK + "embedding_proj.weight": (WIDTH, BINS),
              HEAD + "weight": (classes, WIDTH), HEAD + "bias": (classes,)}
    norms = [STACK + "layer_norm."]
    for index in range(LAYERS):
        layer = f"{STACK}{STACK}{index}."
        shapes[layer + "linear.weight"] = (WIDTH, 2 * WIDTH)
        shapes[layer + "linear.bias"] = (WIDTH,)
        for block in (layer + "attn_block.", layer + "backward_attn_block."):
            norms += [block + "layer_norm_mha.", block + "layer_norm_ffn."]
            for part in ("query", "key", "value", "output"):
                shapes[f"{block}multi_head_attention.{part}_linear.weight"] = (WIDTH, WIDTH)
            for number, sizes in enumerate([(FILTER, WIDTH), (WIDTH, FILTER)]):
                conv = f"{block}positionwise_convolution.layers.{number}.conv."
                shapes[conv + "weight"] = (*sizes, 3)
                shapes[conv + "bias"] = sizes[:1]
    shapes.update({norm + name: (WIDTH,) for norm in norms for name in ("gamma", "beta")})
    torch.manual_seed(classes)
    return {name: torch.randn(shape) / np.prod(shape[1:] or 9) ** 0.5 + name.endswith("gamma")
            for name, shape in shapes.items()}


def norm(x, w, name):
    unit = (x - x.mean(-1, keepdim=True)) / (x.std(-1, keepdim=True) + 1e-6)
    return w[name + "gamma"] * unit + w[name + "beta"]


def block(x, w, name, mask):
    """From [frames, width] to the same."""
    attention = name + "multi_head_attention."
    normed = norm(x, w, name + "layer_norm_mha.")
    q, k, v = (F.linear(normed, w[f"{attention}{part}_linear.weight"])
               .view(len(x), HEADS, -1).transpose(0, 1) for part in ("query", "key", "value"))
    shares = (q @ k.transpose(1, 2) / (WIDTH // HEADS) ** 0.5 + mask).softmax(-1)
    context = (shares @ v).transpose(0, 1).reshape(x.shape)
    x = x + F.linear(context, w[attention + "output_linear.weight"])
    branch = norm(x, w, name + "layer_norm_ffn.").t()
    for number in range(2):
        conv = f"{name}positionwise_convolution.layers.{number}.conv."
        branch = F.conv1d(branch, w[conv + "weight"], w[conv + "bias"], padding=1).relu()
    return x + branch.t()


def btc_logits(features, w):
    frames = len(features)
    angles = torch.arange(frames)[:, None] * 1e4 ** -torch.linspace(0, 1, WIDTH // 2)
    x = F.linear(features, w[STACK + "embedding_proj.weight"])
    x = x + torch.cat([angles.sin(), angles.cos()], -1)
    mask = torch.full((frames, frames), float("-inf")).triu(1)
    for index in range(LAYERS):
        layer = f"{STACK}{STACK}{index}."
        both = [block(x, w, layer + "attn_block.", mask),
                block(x, w, layer + "backward_attn_block.", mask.t())]
        x = F.linear(torch.cat(both, -1), w[layer + "linear.weight"], w[layer + "linear.bias"])
    return F.linear(norm(x, w, STACK + "layer_norm."), w[HEAD + "weight"], w[HEAD + "bias"])


def btc(folder, features):
    mean, std = np.float64(features.mean()), np.float64(features.std())
    for name, classes in (("legacy-25", 25), ("zip-170", 170)):
        weights = random_weights(classes)
        torch.save({"model": weights, "mean": mean, "std": std}, folder / f"{name}.pt",
                   _use_new_zipfile_serialization=name.startswith("zip"))
        for tensor in weights.values():
            tensor.requires_grad_()
        logits = btc_logits(torch.tensor((features - mean) / std).float(), weights)
        np.save(folder / f"{name}.logits.npy", logits.detach().numpy())
        if classes == 25:
            F.cross_entropy(logits, torch.arange(len(logits)) % classes).backward()
            gradients = {key: tensor.grad.numpy() for key, tensor in weights.items()}
            np.savez(folder / f"{name}.gradients.npz", **gradients)


def main(out):
    def folder(name):
        (out / name).mkdir(parents=True, exist_ok=True)
        return out / name

    chord_scores(folder("mir_eval/chord"))
    onset_scores(folder("mir_eval/onset"))
    melody_scores(folder("mir_eval/melody"))
    btc(folder("btc"), cqt(folder("cqt")))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
