#!/usr/bin/env bash
# Usage: eval/onsets.sh STEP
#   corpus           render the training data, and other renderings for tuning and for reporting
#   train            train the shipped model into runs/onsets
#   score [MODEL]    the network, EPD, ED and aubio side by side
#   threshold        EPD and ED at each threshold, on the half of the setar recordings that chooses
#   constants        EPD and ED with the paper's constants and with others, on the other half
. "$(dirname "$0")/common.sh"
OUT=work/onsets

# Of the radif's gushehs, in the manifest's order, every eighth only reports and the next only tunes.
corpus() {
  local parts=(report settings train train train train train train) i=0 file LC_ALL=C
  mkdir -p $OUT/radif/{train,settings,report}
  for file in $(tail -n +2 "$DATA/persian/radif-midi/manifest.csv" | cut -d, -f1); do
    ln -sf "$(realpath "$DATA/persian/radif-midi/$file")" "$OUT/radif/${parts[i++ % 8]}/"
  done
  ./mezrab synth $OUT/radif/train --style tar --clips 300 --seconds 30 --seed 1 --out $OUT/tar
  ./mezrab synth $OUT/radif/settings --style tar --seconds 30 --seed 5 --out $OUT/tar-settings
  ./mezrab synth $OUT/radif/report --style tar --seconds 30 --seed 6 --out $OUT/tar-report
  local band=(--style varied --onsets --seconds 30 "${FONT_OPTIONS[@]}")
  ./mezrab synth "$DATA/chords/billboard" --clips 120 --seed 2 --out $OUT/band "${band[@]}" || true
  ./mezrab synth "$DATA/chords/pop909" --clips 80 --seed 3 --out $OUT/piano "${band[@]}"
  ./mezrab synth "$DATA/chords/rwc" --clips 30 --seed 7 --out $OUT/band-report "${band[@]}"
}

train() { ./mezrab train configs/onsets.yaml; }

# Every other setar recording, in alphabetical order, chooses the threshold.
real() {
  local halves=(settings report) i=0 file LC_ALL=C
  mkdir -p $OUT/setar/{settings,report} $OUT/guitar
  for file in "$DATA"/persian/setar-onsets/*; do
    ln -sf "$(realpath "$file")" "$(realpath "$DATA/persian/kdc/$(basename "$file" .onsets).mp3")" "$OUT/setar/${halves[i++ % 2]}/"
  done
  ln -sf "$(realpath "$DATA"/chords/recordings/00_*.flac)" $OUT/guitar/clip.flac
  "$PYTHON" - "$DATA"/chords/recordings/00_*.jams >$OUT/guitar/clip.onsets <<'PYTHON'
import json, sys
notes = [a["data"] for a in json.load(open(sys.argv[1]))["annotations"] if a["namespace"] == "note_midi"]
last = -1
for time in sorted(note["time"] for string in notes for note in string):
    if time - last > 0.03:  # the strings of one stroke count once
        print(time)
        last = time
PYTHON
}

aubio() {
  local file name
  find -L "$1" -name '*.wav' -o -name '*.mp3' -o -name '*.flac' | while read -r file; do
    name=$OUT/aubio/${file%.*}.onsets
    mkdir -p "$(dirname "$name")"
    aubioonset -i "$file" >"$name" 2>/dev/null
  done
  ./mezrab eval onsets --ref "$1" --est "$OUT/aubio/$1" --json 2>/dev/null
}

score() {
  real
  local keys=(F-measure Precision Recall) model=${1:-shipped} data method
  for data in setar/settings setar/report setar guitar tar-report band-report; do
    for method in network epd ed; do
      ./mezrab eval onsets --model "$model" --method $method --data $OUT/$data --json 2>/dev/null | show "$data strokes, $method" "${keys[@]}"
    done
    aubio $OUT/$data | show "$data strokes, aubio" "${keys[@]}"
  done
  for method in network epd ed; do
    ./mezrab eval onsets --model "$model" --method $method --data $OUT/tar-report --notes --json 2>/dev/null | show "tar-report notes, $method" "${keys[@]}"
  done
  bench org.mezrab.eval.OnsetTiming "$model" $OUT/tar-report
}

# Prints a label, and the scores of EPD and ED on a data set with some more options.
published() {
  local label=$1 data=$2 method
  shift 2
  for method in epd ed; do
    ./mezrab eval onsets --method $method --data "$OUT/$data" "$@" --json 2>/dev/null | show "$label, $method" F-measure Precision Recall
  done
}

# The default is the threshold with the best mean of the two F-measures.
threshold() {
  real
  local delta
  for delta in 0.03 0.02 0.01 0.007 0.005 0.003 0.002; do
    published "delta $delta" setar/settings --set detector.peaks.delta=$delta
  done
}

constants() {
  real
  local paper=(--config configs/onsets-paper.yaml) librosa=(--set detector.scaling=librosa)
  published "the paper's" setar/report "${paper[@]}"
  published "the paper's, librosa's scaling" setar/report "${paper[@]}" "${librosa[@]}"
  published "defaults" setar/report
  published "defaults, librosa's scaling" setar/report "${librosa[@]}"
  published "defaults, windows up to 0.1 s" setar/report --set detector.cqt.longest_seconds=0.1
  published "the paper's, rendered notes" tar-report --notes "${paper[@]}"
}

dispatch "$@"
