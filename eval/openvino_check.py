"""Checks that OpenVINO loads exported graphs and gives ONNX Runtime's answers; run by openvino.sh.

Usage: openvino_check.py GRAPH.onnx...

The name of a graph's input decides what it is given, so any task's export will do.
"""
import os
import pathlib
import subprocess
import sys

import numpy
import onnxruntime

import openvino_runtime

RATE = 22050
PITCH_RATE = 100
DATA = pathlib.Path(os.environ["DATA"])

# Two numbers agree within this, plus this share of their size.
TOLERANCE = 1e-3

# A near tie between two chords or two frames may fall either way.
LEAST_AGREEMENT = 0.99

# The dastgah features rank notes by length, and rounding decides between notes of the same length.
# OpenVINO has no doubles and rounds otherwise, so there a probability may move by this much.
DASTGAH_TOLERANCE = 0.05


def sound(path, seconds=60):
    options = ["-t", str(seconds), "-ac", "1", "-ar", str(RATE), "-f", "f32le"]
    samples = subprocess.check_output(["ffmpeg", "-v", "error", "-i", path, *options, "-"])
    return numpy.frombuffer(samples, numpy.float32)[None]


def sounds():
    yield "half a second", sound("data/tar.ogg", 0.5)
    yield "silence", numpy.zeros((1, 5 * RATE))
    real = [*DATA.glob("chords/recordings/*.flac"), *sorted(DATA.glob("persian/kdc/*.mp3"))[::21]]
    for path in [*pathlib.Path("data").glob("*.ogg"), *real]:
        yield path.stem, sound(path)


def pitch_tracks():
    yield "silence", numpy.zeros((1, 5 * PITCH_RATE))
    for path in sorted(DATA.glob("persian/piano-pitch/*.tsv"))[::4]:
        times, hz = numpy.loadtxt(path, unpack=True)
        frames = numpy.round(times * PITCH_RATE).astype(int)
        track = numpy.zeros((1, frames.max() + 1))
        track[0, frames] = hz
        yield path.stem, track[:, :90 * PITCH_RATE]


def random_features(shape):
    for batch in (1, 3):
        sizes = [size if isinstance(size, int) else 50 for size in shape[1:]]
        yield "a batch of %d" % batch, numpy.random.default_rng(batch).random([batch] + sizes) ** 3


def cases(graph_input):
    if graph_input.name == "samples":
        return sounds()
    return pitch_tracks() if graph_input.name == "pitch" else random_features(graph_input.shape)


def compare(name, found, expected):
    """Whether an output agrees, and a few words on it."""
    if found.shape != expected.shape:
        return False, "%s has the shape %s, not %s" % (name, found.shape, expected.shape)
    share = numpy.isclose(found, expected, rtol=TOLERANCE, atol=TOLERANCE).mean()
    largest = numpy.abs(found - expected).max()
    remark = "%s %.2f%% (off by %.2g at most)" % (name, 100 * share, largest)
    return share >= LEAST_AGREEMENT, remark


def has_same_mode(found, expected):
    """Whether two dastgah answers name one mode and tonic, with about the same probabilities."""
    best = expected["probabilities"].argmax()
    return (
        found["probabilities"].argmax() == best
        and abs(found["tonics"][0, best] - expected["tonics"][0, best]) < TOLERANCE
        and numpy.allclose(found["probabilities"], expected["probabilities"], 0, DASTGAH_TOLERANCE)
    )


def check(path):
    """Prints a line for each case, and tells whether all agree."""
    reference = onnxruntime.InferenceSession(path)
    graph = openvino_runtime.Graph(path)
    graph_input = reference.get_inputs()[0]
    names = [output.name for output in reference.get_outputs()]
    verdicts = []
    for case, values in cases(graph_input):
        outputs = reference.run(names, {graph_input.name: values.astype(numpy.float32)})
        expected = dict(zip(names, outputs))
        found = graph.run(values, {name: expected[name].dtype for name in names})
        agreements, remarks = zip(*(compare(name, found[name], expected[name]) for name in names))
        if all(agreements):
            verdicts.append("same")
        elif "tonics" in names and has_same_mode(found, expected):
            verdicts.append("near")
        else:
            verdicts.append("DIFFERS")
        print(verdicts[-1], path, case + ":", ", ".join(remarks), flush=True)
    return "DIFFERS" not in verdicts


def main(paths):
    print("OpenVINO", openvino_runtime.version(), "against ONNX Runtime", onnxruntime.__version__)
    failed = []
    for path in paths:
        try:
            if not check(path):
                failed.append(path)
        except openvino_runtime.OpenVinoError as error:
            print("REFUSED", path, error)
            failed.append(path)
    return "failed: " + ", ".join(failed) if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
