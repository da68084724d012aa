# shellcheck shell=bash
# Sourced by the scripts in this folder. They run from the checkout's root and write under work/.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."
export DATA=${MEZRAB_DATA:-../shared/data}
FONTS=${MEZRAB_FONTS:-/usr/share/sounds/sf2}
PYTHON=${PYTHON:-/usr/bin/python3} # Debian's, which sees python3-torch and python3-onnx
export MEZRAB=${MEZRAB:-./mezrab}   # an unpacked build keeps a long run apart from edits
mkdir -p work

# FluidR3 is named twice, which makes it twice as likely.
FONT_OPTIONS=()
for font in FluidR3_GM FluidR3_GM MuseScore_General_Full TimGM6mb sf_GMbank; do
  FONT_OPTIONS+=(--soundfont "$FONTS/$font.sf2")
done

# Of the radif's gushehs, in the manifest's order, every eighth only reports and the next only tunes.
split_radif() {
  local parts=(report settings train train train train train train) i=0 file
  mkdir -p work/radif/{train,settings,report}
  for file in $(tail -n +2 "$DATA/persian/radif-midi/manifest.csv" | cut -d, -f1); do
    ln -sf "$(realpath "$DATA/persian/radif-midi/$file")" "work/radif/${parts[i++ % 8]}/"
  done
}

# Builds the programs in src/eval if they have changed, and prints their class path.
bench_classes() {
  local built=target/bench
  if [ ! -f $built/libraries ] || [ -n "$(find src checkpoints/*.zip configs/defaults -newer $built/libraries -print -quit)" ]; then
    rm -f $built/libraries
    mvn -B -q -Dquick -Peval -Dbuild.folder=$built test-compile dependency:build-classpath -Dmdep.outputFile=$built/libraries >&2 || return
  fi
  echo "$built/test-classes:$built/classes:$(cat $built/libraries)"
}

# Runs a main class from src/eval with the launcher's JVM options.
bench() {
  local classes extra
  classes=$(bench_classes)
  read -r -a extra <<<"${JVM:-}"
  OMP_NUM_THREADS=${OMP_NUM_THREADS:-1} java @jvm.options "${extra[@]}" -cp "$classes" "$@" 2> >(grep -v 'Using incubator' >&2)
}

# Starts a server on a free port of this machine, until the script ends. Sets SERVER to its process, and ADDRESS.
start_server() {
  rm -f work/address
  $MEZRAB serve --port 0 >work/address &
  SERVER=$!
  trap 'kill $SERVER' EXIT
  until [ -s work/address ]; do
    kill -0 $SERVER
    sleep 0.2
  done
  ADDRESS=$(cat work/address)
  export ADDRESS
}

# Prints a label, and some of the overall scores of `eval --json` in percent.
show() {
  "$PYTHON" -c '
import json, sys
scores = json.load(sys.stdin)
cells = ["%s %.1f" % (key, 100 * scores["overall"][key]) for key in sys.argv[2:]]
print("%-40s %4d files  %s" % (sys.argv[1], len(scores["files"]), "  ".join(cells)))' "$@"
}

# Prints a label, and a command's wall time and peak resident memory.
timed() {
  local label=$1
  shift
  /usr/bin/time -f "$label: %e s, %M kB" -o work/time "$@" >/dev/null
  cat work/time
}

# Makes work/speed/3.mp3: three minutes of real songs, as 192 kbit/s stereo.
three_minutes() {
  local songs=("$DATA"/chords/recordings/Schubert*.flac)
  mkdir -p work/speed
  if [ ! -f work/speed/3.mp3 ]; then
    ffmpeg -v error -i "${songs[0]}" -i "${songs[1]}" -i "${songs[2]}" -filter_complex concat=n=3:v=0:a=1 -t 180 -ar 44100 -ac 2 -b:a 192k work/speed/3.mp3
  fi
}

# Runs the function that the first argument names, or prints the script's opening comment.
dispatch() {
  if [ $# -eq 0 ] || ! declare -F "$1" >/dev/null; then
    sed -n '2,/^[^#]/s/^# \{0,1\}//p' "eval/$(basename "$0")" >&2
    exit 2
  fi
  "$@"
}
