#!/usr/bin/env bash
# Writes every kind of report, drives each in headless Chromium, and leaves screenshots at phone and
# desktop width in work/pages. Needs Node and a chromium on the PATH.
. "$(dirname "$0")/common.sh"
out=work/pages
mkdir -p $out
$MEZRAB chords data/sample.ogg --format html >$out/chords.html
for task in dastgah melody onsets; do
  $MEZRAB $task data/tar.ogg --format html >$out/$task.html
  $MEZRAB $task data/tar.ogg --format html --language fa >$out/$task-fa.html
done
$MEZRAB chords data/sample.ogg --format html --language fa >$out/chords-fa.html
$MEZRAB synth --style synthetic --clips 12 --seconds 20 --features --out $out/data >/dev/null
$MEZRAB eval chords --data $out/data --html $out/eval.html >/dev/null
short=(--set training.steps_per_epoch=4 --set training.epochs=3 --set training.batch_size=4)
$MEZRAB finetune --data $out/data --out $out/train "${short[@]}" >/dev/null
$MEZRAB crossval configs/chords-crossval.yaml --set data=$out/data --set split.group_by=song --set crossval.folds=2 --out $out/crossval "${short[@]}" >/dev/null
cp $out/train/report.html $out/train.html
cp $out/crossval/report.html $out/crossval.html

cp eval/pages.mjs $out/
cd $out
npm install --silent --prefix . playwright-core
node pages.mjs "$(command -v chromium)" ./*.html
