#!/usr/bin/env bash
# Usage: eval/onsets.sh STEP
#   corpus           render the training data, and other renderings for tuning and for reporting
#   train            train the shipped model in two stages, into runs/onsets-damped
#   settings [MODEL] each threshold, on the half of the hand-labelled excerpts that chooses
#   human [MODEL]    the scores against human labels, on each half and on both
#   score [MODEL]    the network, EPD, ED and aubio side by side
#   threshold        EPD and ED at each threshold, on the half of the setar recordings that chooses
#   constants        EPD and ED with the paper's constants and with others, on the other half
. "$(dirname "$0")/common.sh"
OUT=work/onsets

corpus() {
  split_radif
  $MEZRAB synth work/radif/train --style tar --clips 150 --seconds 30 --seed 1 --out $OUT/tar
  $MEZRAB synth work/radif/settings --style tar --seconds 30 --seed 5 --out $OUT/tar-settings
  $MEZRAB synth work/radif/report --style tar --seconds 30 --seed 6 --out $OUT/tar-report
  local melody=(--style melody --onsets --seconds 15 --notes "$DATA/notes")
  $MEZRAB synth work/radif/train "${melody[@]}" --lead recorded --clips 300 --seed 8 --out $OUT/recorded
  $MEZRAB synth "${melody[@]}" "${FONT_OPTIONS[@]}" --clips 400 --seed 9 --out $OUT/ensembles
  $MEZRAB synth "${melody[@]}" --lead recorded,font_plucked,modal --soundfont "$FONTS/FluidR3_GM.sf2" --ensemble damped --clips 500 --seed 10 --out $OUT/damped
  local band=(--style varied --onsets --seconds 30 "${FONT_OPTIONS[@]}")
  $MEZRAB synth "$DATA/chords/billboard" --clips 150 --seed 2 --out $OUT/band "${band[@]}" || true
  $MEZRAB synth "$DATA/chords/pop909" --clips 80 --seed 3 --out $OUT/piano "${band[@]}"
  $MEZRAB synth "$DATA/chords/rwc" --clips 30 --seed 7 --out $OUT/band-report "${band[@]}"
}

train() {
  $MEZRAB train configs/onsets.yaml
  $MEZRAB train configs/onsets-damped.yaml
}

# Of each instrument's hand-labelled excerpts, the second, fourth and so on choose the settings, and the others report.
halves() {
  mkdir -p $OUT/human
  "$PYTHON" - "$DATA/onsets/human" $OUT/human <<'PYTHON'
import collections, csv, pathlib, sys
source, out = map(pathlib.Path, sys.argv[1:])
sets, seen = collections.defaultdict(list), collections.Counter()
for row in csv.DictReader(open(source / "manifest.csv")):
    seen[row["instrument"]] += 1
    half = "report" if seen[row["instrument"]] % 2 else "settings"
    for kind in ["all"] + ["lutes"] * (row["instrument"] in ("oud", "guitar")):
        for part in (half, "both"):
            sets[f"{part}-{kind}"].append([(source / row[key]).resolve() for key in ("path", "labels")])
for name, rows in sets.items():
    with open(out / f"{name}.csv", "w") as manifest:
        csv.writer(manifest).writerows([["path", "labels"]] + rows)
PYTHON
}

human() {
  halves
  local data method
  for data in {settings,report,both}-{lutes,all}; do
    for method in network epd ed; do
      if [ $method = network ] || [ "${data%-*}" = report ]; then
        $MEZRAB eval onsets --model "${1:-shipped}" --method $method --data "$OUT/human/$data.csv" --json | show "$data, $method" F-measure Precision Recall
      fi
    done
  done
}

settings() {
  halves
  local threshold data
  for threshold in 0.3 0.4 0.5 0.6 0.7; do
    for data in settings-{lutes,all}; do
      $MEZRAB eval onsets --model "${1:-shipped}" --set decoding.threshold=$threshold --data "$OUT/human/$data.csv" --json |
        show "$data, threshold $threshold" F-measure Precision Recall
    done
  done
}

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
  $MEZRAB eval onsets --ref "$1" --est "$OUT/aubio/$1" --json 2>/dev/null
}

score() {
  real
  local keys=(F-measure Precision Recall) model=${1:-shipped} data method
  for data in setar/settings setar/report setar guitar tar-report band-report; do
    for method in network epd ed; do
      $MEZRAB eval onsets --model "$model" --method $method --data $OUT/$data --json 2>/dev/null | show "$data strokes, $method" "${keys[@]}"
    done
    aubio $OUT/$data | show "$data strokes, aubio" "${keys[@]}"
  done
  for method in network epd ed; do
    $MEZRAB eval onsets --model "$model" --method $method --data $OUT/tar-report --notes --json 2>/dev/null | show "tar-report notes, $method" "${keys[@]}"
  done
  bench org.mezrab.eval.OnsetTiming "$model" $OUT/tar-report
}

# Prints a label, and the scores of EPD and ED on a data set with some more options.
published() {
  local label=$1 data=$2 method
  shift 2
  for method in epd ed; do
    $MEZRAB eval onsets --method $method --data "$OUT/$data" "$@" --json 2>/dev/null | show "$label, $method" F-measure Precision Recall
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
