#!/usr/bin/env bash
# Usage: eval/dastgah.sh STEP
#   train          train the shipped model into runs/dastgah
#   score [MODEL [TRIAL...]]  whole, with drums, in ten-second excerpts and joined; kdc by performer.
#                  A trial, such as combination.forud=0, scores again under other rules
#   together [MODEL]  each mode of the two radifs as one performance, from its tracks
#   trust [MODEL]  how often speech, drums, songs and rendered Persian ensembles are doubted
#   robustness     transposed, low-bit-rate and re-orchestrated recordings, with the shipped model
#   praat          the pitch tracker against Praat's
. "$(dirname "$0")/common.sh"

manifests() { "$PYTHON" eval/dastgah_data.py "$DATA/persian" work/dastgah; }

loudness() { ffmpeg -nostdin -i "$1" -ac 1 -af aformat=channel_layouts=mono,volumedetect -f null - 2>&1 | sed -n 's/.*mean_volume: \(.*\) dB/\1/p'; }

# Mixes each recording of kdc with a recorded drum loop whose RMS is 3 dB lower, into work/dastgah/drums.
with_drums() {
  if [ ! -d work/other/report/schubert ]; then eval/other_sounds.sh; fi
  mkdir -p work/dastgah/drums
  local LC_ALL=C i=0 file loop gain target
  local loops=(work/other/{settings,report}/drums/*.wav)
  for file in "$DATA"/persian/kdc/*.mp3; do
    loop=${loops[i++ % ${#loops[@]}]}
    target=work/dastgah/drums/$(basename "$file" .mp3).flac
    if [ ! -f "$target" ]; then
      gain=$(awk "BEGIN { print $(loudness "$file") - ($(loudness "$loop")) - 3 }")
      ffmpeg -nostdin -v error -i "$file" -stream_loop -1 -i "$loop" -filter_complex \
        "[0]aformat=channel_layouts=mono[lead]; [1]volume=${gain}dB[drums]; [lead][drums]amix=duration=first" -ar 22050 "$target"
    fi
  done
}

train() {
  manifests
  $MEZRAB train configs/dastgah.yaml
}

score() {
  manifests
  with_drums
  bench org.mezrab.eval.DastgahFigures work/dastgah "$DATA/persian" "${1:-shipped}" "${@:2}"
}

together() {
  local radif
  for radif in talai-pitch piano-pitch; do
    rm -rf "work/dastgah/together/$radif"
    "$PYTHON" eval/performances.py "$DATA/persian/$radif" "work/dastgah/together/$radif"
    $MEZRAB dastgah "work/dastgah/together/$radif" --together --model "${1:-shipped}" --json | "$PYTHON" -c '
import json, pathlib, sys
tracks = [json.loads(line) for line in sys.stdin]
truth = lambda track: pathlib.Path(track["file"]).parent.name
answers = {truth(track): track["performance"]["mode"] for track in tracks}
wrong = ["%s as %s" % pair for pair in answers.items() if pair[0] != pair[1]]
print("%s: %d of %d performances; %d of %d tracks by their own sound; wrong: %s" % (
    sys.argv[1], len(answers) - len(wrong), len(answers),
    sum(track["mode"] == truth(track) for track in tracks), len(tracks), ", ".join(wrong) or "none"))' "$radif"
  done
}

trust() {
  if [ ! -d work/other/report/schubert ]; then eval/other_sounds.sh; fi
  local data
  split_radif
  $MEZRAB synth work/radif/report --style melody --seconds 25 --seed 42 --soundfont "$FONTS/TimGM6mb.sf2" --out work/dastgah/ensembles >/dev/null 2>&1
  rm -f work/dastgah/ensembles/*.{csv,onsets}
  for data in work/other/{settings,report}/{speech,drums,songs} work/other/report/schubert work/dastgah/ensembles; do
    $MEZRAB dastgah "$data" --model "${1:-shipped}" --json | "$PYTHON" -c '
import json, sys
results = [json.loads(line) for line in sys.stdin]
unknown = sum(result["mode"] == "unknown" for result in results)
cautions = sum("caution" in result for result in results)
print("%-45s %3d files, %3d unknown, %3d with a caution" % (sys.argv[1], len(results), unknown, cautions))' "$data"
  done
}

robustness() {
  mkdir -p work/dastgah/worn
  local file
  for file in "$DATA"/persian/kdc/*.mp3; do
    ffmpeg -v error -n -i "$file" -af highpass=200,lowpass=3500 -ac 1 -ar 11025 -b:a 16k "work/dastgah/worn/$(basename "$file")" 2>/dev/null || true
  done
  bench org.mezrab.eval.DastgahRobustness "$DATA/persian" work/dastgah/worn "$FONTS/FluidR3_GM.sf2"
}

praat() {
  mkdir -p work/dastgah/praat
  local file name
  for file in "$DATA"/persian/kdc/*.mp3; do
    name=$PWD/work/dastgah/praat/$(basename "$file" .mp3)
    if [ ! -f "$name.txt" ]; then
      ffmpeg -v error -y -i "$file" -ac 1 -ar 22050 "$name.wav"
      command praat --run eval/pitch.praat "$name.wav" >"$name.txt"
      rm "$name.wav"
    fi
  done
  bench org.mezrab.eval.PraatAgreement "$DATA/persian/kdc" work/dastgah/praat
}

dispatch "$@"
