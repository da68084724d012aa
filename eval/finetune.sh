#!/usr/bin/env bash
# Usage: eval/finetune.sh STEP [OPTION...], with any options of `finetune`, such as --specialise
#   chords    songs of one album: the gain on the other albums, and the loss on other music
#   dastgah   tracks of one half of a radif: the gain on the other half, and the loss on another player
#   own       a class of one's own from five tracks, beside the thirteen modes
#   onsets    setar recordings: the gain on others, and the loss on rendered tar
# AMOUNTS overrides how many recordings each run learns from.
. "$(dirname "$0")/common.sh"
OUT=work/finetune
"$PYTHON" eval/finetune_data.py "$DATA" $OUT

# Fine-tunes a shipped model on a manifest, and prints the bundle's path. The folds only judge, so they are skipped.
tuned() {
  local task=$1 data=$2 run
  shift 2
  run=runs/finetune/$data$(printf '%s' "$*" | tr -c '[:alnum:].' -)
  ./mezrab finetune --model "$task" --data "$OUT/$data.csv" --out "$run" --set cache=work/cache --set split.validation=0 "$@" >/dev/null 2>"$OUT/log" ||
    { cat "$OUT/log" >&2; exit 1; }
  echo "$run/model.zip"
}

# Prints some metrics of a model on a data set, and their changes from the shipped model's.
change() {
  local task=$1 model=$2 data=$3 before
  shift 3
  before=$OUT/shipped-$task-$(basename "$data").json
  if [ ! "$before" -nt "checkpoints/$task.zip" ]; then
    ./mezrab eval "$task" --data "$data" --json >"$before.part" 2>/dev/null
    mv "$before.part" "$before"
  fi
  ./mezrab eval "$task" --model "$model" --data "$data" --json 2>/dev/null | "$PYTHON" -c '
import json, sys
before, after = json.load(open(sys.argv[1]))["overall"], json.load(sys.stdin)["overall"]
print(*("%s %.1f (%+.1f)" % (k, 100 * after[k], 100 * (after[k] - before[k])) for k in sys.argv[2:]), end="")' "$before" "$@"
}

chords() {
  local count model
  for count in ${AMOUNTS:-2 4 8}; do
    model=$(tuned chords "help-$count" "$@")
    echo "$count songs of Help!: other albums $(change chords "$model" $OUT/help-others.csv majmin sevenths);" \
      "recordings $(change chords "$model" "$DATA/chords/recordings" majmin sevenths)"
  done
}

dastgah() {
  local count halves model
  for count in ${AMOUNTS:-10 21 42}; do
    for halves in ab ba; do
      model=$(tuned dastgah "piano-${halves:0:1}-$count" "$@")
      echo "$count tracks of half ${halves:0:1}: other half $(change dastgah "$model" "$OUT/piano-${halves:1}-42.csv" mode);" \
        "talai $(change dastgah "$model" "$DATA/persian/talai-pitch" mode)"
    done
  done
}

own() {
  local model
  model=$(tuned dastgah own-5 "$@")
  echo "5 tracks of a new class: 6 others of it $(change dastgah "$model" $OUT/own-others.csv mode);" \
    "piano $(change dastgah "$model" "$DATA/persian/piano-pitch" mode); talai $(change dastgah "$model" "$DATA/persian/talai-pitch" mode)"
}

onsets() {
  local count model
  ./mezrab synth "$DATA/persian/radif-midi" --style tar --clips 20 --seconds 20 --seed 9 --out $OUT/tar >/dev/null
  for count in ${AMOUNTS:-1 2 4}; do
    model=$(tuned onsets "setar-$count" "$@")
    echo "$count setar recordings: 4 others $(change onsets "$model" $OUT/setar-others.csv F-measure);" \
      "rendered tar $(change onsets "$model" $OUT/tar F-measure)"
  done
}

dispatch "$@"
