#!/usr/bin/env bash
# Usage: eval/chords.sh STEP
#   corpus                 render the training corpus into work/chords
#   train                  train the shipped model into runs/chords
#   btc                    train the published BTC on the same corpus, and score it
#   thesis [OPTION...]     train the published BTC on real songs, as the thesis did; run it again to resume
#   thesis_score           that run's learning curve, and its scores on the albums that were held out
#   wcsr MODEL DATA        a model's scores on any labelled data set
#   score [MODEL]          the figures on real recordings
#   joined [MODEL]         songs joined into one file: the Beatles' albums, and a medley in many tunings
#   keys [MODEL]           the key, on songs whose MIDI files state it
#   single [MODEL]         two-second chords, and the same recordings 30 dB quieter
#   steady [MODEL]         the same recordings 23 and 46 ms later
#   chordless [MODEL]      the share of N in recorded speech and drum loops
#   decoding [MODEL]       vary the decoding costs, on the albums that choose the settings
#   rwc                    two short runs, with and without the RWC scores
#   crossval               five folds by album of fine-tuning on the Beatles
. "$(dirname "$0")/common.sh"
KEYS=(root majmin majmin_inv sevenths sevenths_as_triads mirex quality_recall)

corpus() {
  local options=(--seconds 60 --features --averaged 0.5 "${FONT_OPTIONS[@]}")
  # One Billboard file has an interval that runs backwards; it is reported and left out.
  $MEZRAB synth "$DATA/chords/billboard" --style varied --clips 1000 --seed 1 --out work/chords/billboard "${options[@]}" || true
  $MEZRAB synth "$DATA/chords/pop909" --style varied --clips 400 --seed 3 --out work/chords/pop909 "${options[@]}"
  $MEZRAB synth --style synthetic --clips 600 --seed 4 --out work/chords/studies "${options[@]}"
  $MEZRAB synth "$DATA/chords/billboard" --style coloured --clips 700 --seed 5 --out work/chords/coloured "${options[@]}" || true
  $MEZRAB synth --style chordless --clips 200 --seed 6 --out work/chords/chordless "${options[@]}"
}

train() { $MEZRAB train configs/chords.yaml; }

btc() {
  $MEZRAB train configs/btc-corpus.yaml
  score runs/btc-corpus/model.zip
}

# Five albums train, one chooses the epoch, and two only report. With the published batch of 128,
# so few songs would give 18 steps an epoch.
thesis() {
  local album part
  mkdir -p work/thesis/{train,validation,test}
  for album in "$DATA"/chords/beatles-cqt/*; do
    case $(basename "$album") in
      Help_ | Revolver) part="test" ;;
      Let_It_Be) part=validation ;;
      *) part=train ;;
    esac
    ln -sfn "$(realpath "$album")" "work/thesis/$part/$(basename "$album")"
  done
  $MEZRAB train configs/btc-paper.yaml --out runs/thesis --set data=work/thesis/train --set validation=work/thesis/validation \
    --set model.vocabulary=majmin --set training.batch_size=16 "$@"
}

thesis_score() {
  cat runs/thesis/metrics.csv
  local part
  for part in validation test; do
    $MEZRAB eval chords --model runs/thesis/model.zip --data work/thesis/$part --json | show "$part albums" root majmin
    $MEZRAB eval chords --data work/thesis/$part --json | show "$part albums, the shipped model" root majmin
  done
}

wcsr() { $MEZRAB eval chords --model "$1" --data "$2"; }

# In alphabetical order, every other album chooses the settings and the rest only report.
halves() {
  local halves=(settings report) i=0 album LC_ALL=C
  mkdir -p work/beatles/{settings,report} work/schubert
  for album in "$DATA"/chords/beatles-cqt/*; do
    ln -sfn "$(realpath "$album")" "work/beatles/${halves[i++ % 2]}/$(basename "$album")"
  done
  ln -sf "$(realpath "$DATA/chords/recordings")"/Schubert* work/schubert/
}

score() {
  halves
  local data
  for data in work/beatles/settings work/beatles/report "$DATA/chords/beatles-cqt" work/schubert "$DATA"/chords/recordings/00_*.flac; do
    $MEZRAB eval chords --model "${1:-shipped}" --data "$data" --json | show "$(basename "$data")" "${KEYS[@]}"
  done
}

joined() {
  mkdir -p work/joined/{albums,medley}
  local album data
  for album in "$DATA"/chords/beatles-cqt/*/; do
    "$PYTHON" eval/join_songs.py "$album" "work/joined/albums/$(basename "$album")"
  done
  $MEZRAB synth --style synthetic --clips 40 --seconds 30 --seed 7 --features --averaged 1 --out work/joined/studies \
    --soundfont "$FONTS/FluidR3_GM.sf2" >/dev/null
  "$PYTHON" eval/join_songs.py work/joined/studies work/joined/medley/all
  for data in work/joined/{albums,studies,medley}; do
    $MEZRAB eval chords --model "${1:-shipped}" --data "$data" --json | show "$(basename "$data")" "${KEYS[@]}"
  done
}

keys() { bench org.mezrab.eval.KeyAccuracy "${1:-shipped}" "$DATA/chords/pop909" "$FONTS/FluidR3_GM.sf2"; }

single() {
  bench org.mezrab.eval.SingleChords "${1:-shipped}" "$FONTS/FluidR3_GM.sf2"
  mkdir -p work/quiet/audio
  local file
  for file in "$DATA"/chords/recordings/*.flac; do
    ffmpeg -v error -y -i "$file" -af volume=-30dB -c:a pcm_s16le "work/quiet/audio/$(basename "$file" .flac).wav"
  done
  $MEZRAB chords "$DATA/chords/recordings" --model "${1:-shipped}" --out work/quiet/loud
  $MEZRAB chords work/quiet/audio --model "${1:-shipped}" --out work/quiet/soft
  $MEZRAB eval chords --ref work/quiet/loud --est work/quiet/soft --json | show "30 dB quieter, 16 bits, against loud" tetrads_inv
}

other_sounds() { if [ ! -d work/other/report/schubert ]; then eval/other_sounds.sh; fi; }

steady() {
  other_sounds
  bench org.mezrab.eval.Steadiness "${1:-shipped}" "$DATA/chords/recordings" work/other/{settings,report}/songs
}

chordless() {
  other_sounds
  local data
  for data in work/other/{settings,report}/{speech,drums}; do
    $MEZRAB chords "$data" --model "${1:-shipped}" --format json | "$PYTHON" -c '
import json, sys
files = [json.loads(line) for line in sys.stdin]
none = sum(c["end"] - c["start"] for file in files for c in file["chords"] if c["label"] == "N")
print("%-30s %3d files, N for %.1f%%" % (sys.argv[1], len(files), 100 * none / sum(file["seconds"] for file in files)))' "$data"
  done
}

decoding() {
  halves
  bench org.mezrab.eval.DecodingSearch "${1:-shipped}" work/beatles/settings
}

rwc() {
  halves
  $MEZRAB synth "$DATA/chords/rwc" --style varied --clips 400 --seed 2 --out work/chords/rwc --seconds 60 --features "${FONT_OPTIONS[@]}"
  local short=(configs/chords.yaml --set validation=work/beatles/settings --set training.epochs=3 --set training.steps_per_epoch=350
    --set version=1 --set training.warmup_steps=50 --set training.weight_decay=0 --set model.layers=2 --set augment.speed_up=1
    --set decoding.change_cost=3 --set decoding.none_cost=3 --set decoding.extension_cost=1.5)
  $MEZRAB train "${short[@]}" --out runs/without-rwc --set 'data=[work/chords/billboard,work/chords/pop909,work/chords/studies]'
  $MEZRAB train "${short[@]}" --out runs/with-rwc --set 'data=[work/chords/billboard,work/chords/rwc,work/chords/pop909,work/chords/studies]'
}

crossval() { $MEZRAB crossval configs/chords-crossval.yaml --set data="$DATA/chords/beatles-cqt"; }

dispatch "$@"
