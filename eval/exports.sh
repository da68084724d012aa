#!/usr/bin/env bash
# Exports every shipped model, checks each file with python3-onnx, and runs the Node example.
. "$(dirname "$0")/common.sh"
mkdir -p work/exports
for task in chords dastgah onsets; do
  ./mezrab export --model $task --format onnx --out work/exports/$task.onnx
done
./mezrab export --model chords --format onnx --with-features --out work/exports/whole.onnx
for file in work/exports/*.onnx; do
  "$PYTHON" -c 'import onnx, sys; onnx.checker.check_model(onnx.load(sys.argv[1]), full_check=True); print("ok:", sys.argv[1])' "$file"
done

cp docs/chords.mjs work/exports/
ffmpeg -v error -y -i data/sample.ogg -ac 1 -ar 22050 -f f32le work/exports/sample.f32
./mezrab info chords --json >work/exports/bundle.json
cd work/exports
npm install --silent --prefix . onnxruntime-web@1.20.1
node chords.mjs whole.onnx bundle.json sample.f32
