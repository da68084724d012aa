#!/usr/bin/env bash
# Usage: eval/dastgah.sh STEP
#   train          train the shipped model into runs/dastgah
#   score [MODEL]  whole, in ten-second excerpts and joined, with calibration; kdc by performer
#   together [MODEL]  each mode of the two radifs as one performance, from its tracks
#   trust [MODEL]  how often speech, songs and Persian solos are doubted
#   robustness     transposed, low-bit-rate and re-orchestrated recordings, with the shipped model
#   praat          the pitch tracker against Praat's
. "$(dirname "$0")/common.sh"

manifests() { "$PYTHON" eval/dastgah_data.py "$DATA/persian" work/dastgah; }

train() {
  manifests
  ./mezrab train configs/dastgah.yaml
}

score() {
  manifests
  bench org.mezrab.eval.DastgahFigures work/dastgah "$DATA/persian" "${1:-shipped}"
}

together() {
  local radif
  for radif in talai-pitch piano-pitch; do
    rm -rf "work/dastgah/together/$radif"
    "$PYTHON" eval/performances.py "$DATA/persian/$radif" "work/dastgah/together/$radif"
    ./mezrab dastgah "work/dastgah/together/$radif" --together --model "${1:-shipped}" --json | "$PYTHON" -c '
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
  for data in work/other/{settings,report}/{speech,songs} work/other/report/schubert "$DATA"/persian/{kdc,talai-pitch,piano-pitch}; do
    ./mezrab dastgah "$data" --model "${1:-shipped}" --json | "$PYTHON" -c '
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
