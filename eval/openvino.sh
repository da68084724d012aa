#!/usr/bin/env bash
# Usage: eval/openvino.sh STEP
#   graphs FILE...         check that OpenVINO loads any exported graphs, and gives ONNX Runtime's answers
#   shipped                the same for both graphs of every shipped model
# PYTHON names a Python that has ONNX Runtime, and OpenVINO's libraries beside it; see README.md.
. "$(dirname "$0")/common.sh"

graphs() { "$PYTHON" eval/openvino_check.py "$@"; }

shipped() {
  local out=work/openvino card task
  mkdir -p $out
  for card in checkpoints/*.md; do
    task=$(basename "$card" .md)
    $MEZRAB export --model "$task" --format onnx --out "$out/$task-network.onnx"
    $MEZRAB export --model "$task" --format onnx --with-features --out "$out/$task.onnx"
  done
  graphs "$out"/*.onnx
}

dispatch "$@"
