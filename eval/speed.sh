#!/usr/bin/env bash
# Usage: eval/speed.sh STEP, on a machine that is otherwise idle
#   race [NETWORKS]  btc, chords and melody beside PyTorch and ONNX Runtime, on AVX2, and on AVX-512 where there is that
#   kernels    the SIMD kernels and the CQT, under JMH
#   profile [train|infer [CONFIG BATCH FRAMES]]  where the time goes
#   process    whole commands, with their peak memory
#   start      a folder of MP3 beside FFmpeg, and one song beside a warm server; MEZRAB may be an unpacked distribution
#   finetune   fine-tuning on all of beatles-cqt, beside the rate of the network alone
#   dastgah RELEASE  kdc beside the launcher of another checkout, and then 12 minutes and 2 hours
#   soak       2,000 training steps through the real pipeline: waiting time and resident memory
. "$(dirname "$0")/common.sh"

# PYTHON must have current peers; see README.md. JDKS lists the homes of the JDKs to run Mezrab on.
race() {
  mkdir -p work/speed
  local networks=${1:-btc,chords,melody} classes
  classes=$(bench_classes)
  # Takes HotSpot's number for the instructions, and then settings for the peers' environment.
  run() {
    local jdk sides=()
    for jdk in ${JDKS:-$(dirname "$(dirname "$(realpath "$(command -v java)")")")}; do
      sides+=("Mezrab, JDK $("$jdk/bin/java" -version 2>&1 | awk -F '[".]' '/version/ { print $2 }')=$jdk/bin/java @jvm.options -XX:UseAVX=$1 \
        -Dmezrab.threads=${THREADS:-2} -cp $classes org.mezrab.eval.NetworkRates")
    done
    env "${@:2}" "$PYTHON" eval/race.py "${THREADS:-2}" "$networks" "${sides[@]}" 2> >(grep -v 'Using incubator' >&2)
  }
  if grep -q avx512f /proc/cpuinfo; then
    cc -O2 -Wall -Wextra -Werror -shared -fPIC eval/hide_avx512.c -o work/speed/hide_avx512.so
    # torch.compile tries the CPU in programs of its own, and so must be told as well.
    run 2 LD_PRELOAD="$PWD/work/speed/hide_avx512.so" ATEN_CPU_CAPABILITY=avx2
    run 3
  else
    run 2
  fi
}

kernels() { bench org.openjdk.jmh.Main 'org.mezrab.eval' | tail -n 8; }

profile() {
  JVM="-XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints -XX:StartFlightRecording=filename=work/step.jfr,settings=profile,delay=10s,duration=6s" \
    bench org.mezrab.eval.NetworkRates "${2:-configs/btc-paper.yaml}" "${3:-16}" "${4:-108}" work/network.onnx <<<"${1:-train} 17"
  jfr print --events jdk.ExecutionSample,jdk.NativeMethodSample --stack-depth 40 work/step.jfr |
    awk '/stackTrace/ { open = 1 } open && /org\.(mezrab|deeplearning4j)/ { sub(/\(.*/, "", $1); n = split($1, p, "."); count[p[n - 1]]++; total++; open = 0 }
         END { for (name in count) printf "%5.1f%% %s\n", 100 * count[name] / total, name }' | sort -rn | sed -n 1,12p
}

songs() {
  mkdir -p work/speed/folder
  three_minutes
  local i
  if [ ! -f work/speed/120.mp3 ]; then
    for i in 4 30 60 120; do ffmpeg -v error -y -stream_loop -1 -i work/speed/3.mp3 -t $((60 * i)) -c copy "work/speed/$i.mp3"; done
    for i in $(seq 10); do cp work/speed/4.mp3 "work/speed/folder/$i.mp3"; done
  fi
}

start() {
  songs
  start_server
  local request="curl -fsS --data-binary @work/speed/3.mp3 $ADDRESS/v1/chords"
  for _ in $(seq 20); do $request >/dev/null; done
  "$PYTHON" eval/in_turns.py 15 "one song from the command=$MEZRAB chords work/speed/3.mp3" "from the server=$request"
  "$PYTHON" eval/in_turns.py 5 "the folder's chords=$MEZRAB chords work/speed/folder --out work/speed/out --force" \
    "decoding by FFmpeg=find work/speed/folder -name *.mp3 -exec ffmpeg -nostdin -v error -i {} -ac 1 -ar 22050 -f null - ;"
}

finetune() {
  local batch=8
  rm -rf runs/speed
  $MEZRAB --version >/dev/null
  "$PYTHON" eval/finetune_rate.py $batch \
    "java @jvm.options -cp $(bench_classes) org.mezrab.eval.NetworkRates configs/chords.yaml $batch 108 work/network.onnx" \
    "$MEZRAB" finetune --data "$DATA/chords/beatles-cqt" --out runs/speed --set training.batch_size=$batch "$@"
}

process() {
  songs
  local i
  ./mezrab --version >/dev/null
  timed "--help" ./mezrab --help
  timed "eval chords --ref --est" ./mezrab eval chords --ref data/sample.lab --est data/sample.lab
  for i in 3 30 120; do timed "chords, $i minutes" ./mezrab chords work/speed/$i.mp3; done
  timed "dastgah, kdc (65 minutes)" ./mezrab dastgah "$DATA/persian/kdc" --json
  timed "melody, 60 minutes" ./mezrab melody work/speed/60.mp3
  timed "onsets, 60 minutes" ./mezrab onsets work/speed/60.mp3
  timed "onsets --method epd, 30 minutes" ./mezrab onsets work/speed/30.mp3 --method epd
}

dastgah() {
  local minutes file
  mkdir -p work/speed
  for file in "$DATA"/persian/kdc/*.mp3; do echo "file '$(realpath "$file")'"; done >work/speed/kdc.txt
  for minutes in 12 120; do
    ffmpeg -v fatal -n -stream_loop 1 -f concat -safe 0 -i work/speed/kdc.txt -t $((60 * minutes)) -c copy "work/speed/kdc-$minutes.mp3" || true
  done
  ./mezrab --version >/dev/null
  "$1" --version >/dev/null
  for _ in 1 2; do
    timed "kdc, the other checkout" "$1" dastgah "$DATA/persian/kdc" --json
    timed "kdc" ./mezrab dastgah "$DATA/persian/kdc" --json
  done
  for minutes in 12 120; do timed "$minutes minutes" ./mezrab dastgah "work/speed/kdc-$minutes.mp3"; done
}

soak() { bench org.mezrab.eval.Soak configs/chords.yaml work/chords/pop909 2000; }

dispatch "$@"
