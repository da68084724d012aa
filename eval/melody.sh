#!/usr/bin/env bash
# Usage: eval/melody.sh STEP
#   corpus             render the training data
#   train              train the shipped model into runs/melody, and then runs/melody-notes
#   score [MODEL]      frames and notes, on gushehs and a sound font that were not trained on
#   round_trip [MODEL] the radif's scores, rendered, written as MusicXML and read back
#   self_train         fine-tune on kdc as the shipped model labels it, into runs/melody-kdc
#   notation           a score, drawn by MuseScore and by Verovio into work/melody/notation
. "$(dirname "$0")/common.sh"
OUT=work/melody

# TimGM6mb is kept out of training, so that its instruments are new to the model.
TRAINING_FONTS=(--soundfont "$FONTS/FluidR3_GM.sf2" --soundfont "$FONTS/MuseScore_General_Full.sf2" --soundfont "$FONTS/sf_GMbank.sf2")

corpus() {
  split_radif
  local clip=(--seconds 12 "${TRAINING_FONTS[@]}") notes=(--notes "$DATA/notes")
  $MEZRAB synth work/radif/train --style melody --clips 700 --seed 11 --out $OUT/radif "${clip[@]}" "${notes[@]}"
  $MEZRAB synth --style melody --clips 1000 --seed 12 --out $OUT/synthetic "${clip[@]}" "${notes[@]}"
  second_corpus
  bands
}

bands() {
  $MEZRAB synth "$DATA/chords/billboard" --style varied --clips 150 --seed 13 --out $OUT/bands --seconds 12 "${TRAINING_FONTS[@]}" || true
  sed '1s/$/,texture/; 2,$s/$/,band/' $OUT/bands/manifest.csv >$OUT/bands/bands.csv
}

# The second stage has music of its own, and more of it on sampled instruments.
second_corpus() {
  split_radif
  local clip=(--style melody --seconds 12 "${TRAINING_FONTS[@]}" --notes "$DATA/notes") sampled=(--lead "font_plucked,font_sustained")
  $MEZRAB synth "${clip[@]}" --clips 600 --seed 14 --out $OUT/second/synthetic
  $MEZRAB synth "${clip[@]}" work/radif/train --clips 400 --seed 15 --out $OUT/second/radif
  $MEZRAB synth "${clip[@]}" work/radif/train "${sampled[@]}" --ensemble drum --clips 300 --seed 16 --out $OUT/second/drum
  $MEZRAB synth "${clip[@]}" "${sampled[@]}" --ensemble solo --clips 250 --seed 17 --out $OUT/second/solo
}

train() {
  $MEZRAB train configs/melody.yaml
  $MEZRAB train configs/melody-notes.yaml
}

score() {
  split_radif
  local lead ensemble data
  for lead in font_plucked font_sustained tar singer; do
    for ensemble in solo drum varied; do
      data=$OUT/report/$lead-$ensemble
      $MEZRAB synth work/radif/report --style melody --lead $lead --ensemble $ensemble --seconds 15 --seed 21 \
        --soundfont "$FONTS/TimGM6mb.sf2" --out $data >/dev/null 2>&1
      $MEZRAB eval melody --model "${1:-shipped}" --data $data --json 2>/dev/null |
        show "$lead, $ensemble" "Raw Pitch Accuracy" "Overall Accuracy" F-measure_no_offset
    done
  done
}

round_trip() {
  split_radif
  bench org.mezrab.eval.RoundTrip "${1:-shipped}" "$FONTS/TimGM6mb.sf2" "work/radif/${PART:-report}" "${@:2}"
}

self_train() {
  mkdir -p $OUT/kdc
  ln -sf "$(realpath "$DATA/persian/kdc")"/*.mp3 $OUT/kdc/
  $MEZRAB melody $OUT/kdc --format f0,json --out $OUT/kdc --force
  $MEZRAB finetune --model melody --data $OUT/kdc --out runs/melody-kdc --set split.validation=0 --set training.epochs=1 --set finetune.judge=false
}

notation() {
  local out=$OUT/notation
  mkdir -p $out
  $MEZRAB melody data/tar.ogg --format musicxml >$out/tar.musicxml
  QT_QPA_PLATFORM=offscreen mscore3 -o $out/musescore.png -r 90 $out/tar.musicxml
  npm install --silent --prefix $out verovio
  cp eval/notation.mjs $out/
  node $out/notation.mjs $out/tar.musicxml >$out/verovio.svg
  rsvg-convert -b white -w 1000 $out/verovio.svg >$out/verovio.png
}

dispatch "$@"
