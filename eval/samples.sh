#!/usr/bin/env bash
# Makes the samples in data/ again: an invented melody, played on the tar model, and a band clip.
. "$(dirname "$0")/common.sh"
rm -rf work/samples
bench org.mezrab.eval.SampleMelody data/sample.mid
./mezrab synth data/sample.lab --seed 3 --soundfont "$FONTS/FluidR3_GM.sf2" --out work/samples/band
cp data/sample.mid work/samples/
./mezrab synth work/samples/sample.mid --style tar --seconds 25 --seed 2 --out work/samples/tar
ffmpeg -v error -y -i work/samples/band/*.wav -bitexact -q:a 3 data/sample.ogg
ffmpeg -v error -y -i work/samples/tar/*.wav -bitexact -ar 22050 -q:a 3 data/tar.ogg
