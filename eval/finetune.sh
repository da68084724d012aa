#!/usr/bin/env bash
# Usage: eval/finetune.sh STEP [OPTION...], with any options of `finetune`, such as --specialise
#   chords    songs of one album: the gain on the other albums, and the loss on other music
#   album     one whole album, with the decoding fitted by folds
#   sevenths  the costs that are fitted to rendered songs which are rich in sevenths
#   melody    five minutes of an instrument that was not trained on: the errors on it, and on others
#   player    72 tracks of one player: the loss on other players
#   dastgah   tracks of one half of a radif: the gain on the other half, and the loss on another player
#   own       a class of one's own from five tracks, beside the thirteen modes
#   onsets    setar recordings: the gain on others, and the loss on rendered tar
# AMOUNTS overrides how many recordings each run learns from.
. "$(dirname "$0")/common.sh"
OUT=work/finetune
"$PYTHON" eval/finetune_data.py "$DATA" $OUT

# Fine-tunes a shipped model on a manifest, and prints the bundle's path. Unless HELD_OUT gives a share, there are no folds,
# and the decoding is not fitted.
tuned() {
  local task=$1 data=$2 run
  shift 2
  run=runs/finetune/$data$(printf '%s' "$*" | tr -c '[:alnum:].' -)
  $MEZRAB finetune --model "$task" --data "$OUT/$data.csv" --out "$run" --set cache=work/cache --set "split.validation=${HELD_OUT:-0}" "$@" >/dev/null 2>"$OUT/log" ||
    { cat "$OUT/log" >&2; exit 1; }
  echo "$run/model.zip"
}

# Prints some metrics of a model on a data set, and their changes from the shipped model's.
change() {
  local task=$1 model=$2 data=$3 before
  shift 3
  before=$OUT/shipped-$task-$(basename "$data").json
  if [ ! "$before" -nt "checkpoints/$task.zip" ]; then
    $MEZRAB eval "$task" --data "$data" --json >"$before.part" 2>/dev/null
    mv "$before.part" "$before"
  fi
  $MEZRAB eval "$task" --model "$model" --data "$data" --json 2>/dev/null | "$PYTHON" -c '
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

album() {
  local model
  model=$(HELD_OUT=0.2 tuned chords "${ALBUM:-help}-all" "$@")
  grep 'was fitted' $OUT/log || true
  echo "other albums $(change chords "$model" "$OUT/${ALBUM:-help}-others.csv" majmin sevenths sevenths_as_triads);" \
    "recordings $(change chords "$model" "$DATA/chords/recordings" majmin sevenths)"
}

# Renders the RWC songs of which at least half the chords are sevenths. One step of training leaves the network as it is, so only the fit shows.
sevenths() {
  local labels
  mkdir -p $OUT/rich-labels
  for labels in "$DATA"/chords/rwc/RWC*.csv; do
    if [ $((2 * $(grep -cE ':(maj|min)?7' "$labels"))) -ge "$(wc -l <"$labels")" ]; then ln -sf "$(realpath "$labels")" $OUT/rich-labels/; fi
  done
  $MEZRAB synth $OUT/rich-labels --style varied --seconds 60 --seed 31 --features --out $OUT/rich --soundfont "$FONTS/FluidR3_GM.sf2" >/dev/null 2>&1
  $MEZRAB finetune --data $OUT/rich --out runs/finetune/rich --set finetune.few=0 --set split.validation=0.7 --set finetune.judge=false \
    --set finetune.rehearse=0 --set training.epochs=1 --set training.steps_per_epoch=1 --set training.least_steps=1 2>&1 | grep 'was fitted'
}

# The General MIDI programs, from 0, are tubular bells, a church organ and steel drums.
melody() {
  split_radif
  local program model font=$FONTS/TimGM6mb.sf2
  $MEZRAB synth work/radif/settings --style melody --seconds 15 --seed 32 --soundfont "$font" --out $OUT/ensembles >/dev/null 2>&1
  for program in ${PROGRAMS:-14 19 114}; do
    bench org.mezrab.eval.NewInstrument "$font" "$program" work/radif/train 20 "$OUT/program-$program"
    bench org.mezrab.eval.NewInstrument "$font" "$program" work/radif/report 20 "$OUT/program-$program-test"
    $MEZRAB dataset check "$OUT/program-$program" --task melody --no-listen --force --write-manifest "$OUT/program-$program.csv" >/dev/null 2>&1
    model=$(tuned melody "program-$program" "$@")
    echo "program $program: $(change melody "$model" "$OUT/program-$program-test" "Overall Accuracy" F-measure_no_offset);" \
      "ensembles $(change melody "$model" $OUT/ensembles "Overall Accuracy" F-measure_no_offset)"
  done
}

player() {
  local model
  model=$(HELD_OUT=0.2 tuned dastgah piano-72 "$@")
  echo "72 piano tracks: talai $(change dastgah "$model" "$DATA/persian/talai-pitch" mode); kdc $(change dastgah "$model" "$DATA/persian/kdc" mode)"
  model=$(HELD_OUT=0.2 tuned dastgah talai-72 "$@")
  echo "72 talai tracks: piano $(change dastgah "$model" "$DATA/persian/piano-pitch" mode); kdc $(change dastgah "$model" "$DATA/persian/kdc" mode)"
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
  $MEZRAB synth "$DATA/persian/radif-midi" --style tar --clips 20 --seconds 20 --seed 9 --out $OUT/tar >/dev/null
  for count in ${AMOUNTS:-1 2 4}; do
    model=$(tuned onsets "setar-$count" "$@")
    echo "$count setar recordings: 4 others $(change onsets "$model" $OUT/setar-others.csv F-measure);" \
      "rendered tar $(change onsets "$model" $OUT/tar F-measure)"
  done
}

dispatch "$@"
