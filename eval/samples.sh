#!/usr/bin/env bash
# Makes the samples in data/ again: a synthetic melody, played on the tar model, and a band clip.
. "$(dirname "$0")/common.sh"
rm -rf work/samples
bench org.mezrab.eval.SampleMelody data/sample.mid work/samples/tar.wav
$MEZRAB synth data/sample.lab --seed 3 --soundfont "$FONTS/FluidR3_GM.sf2" --out work/samples/band
ffmpeg -v error -y -i work/samples/band/*.wav -bitexact -q:a 3 data/sample.ogg
ffmpeg -v error -y -i work/samples/tar.wav -bitexact -ar 22050 -q:a 3 data/tar.ogg
