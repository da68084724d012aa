#!/usr/bin/env bash
# Usage: eval/speed.sh STEP, on a machine that is otherwise idle
#   network    the published BTC at batch 16: both of our paths beside PyTorch and ONNX Runtime
#   shipped    the shipped chord network at batch 16, beside ONNX Runtime
#   kernels    the SIMD kernels and the CQT, under JMH
#   profile    where a training step's time goes
#   process    whole commands, with their peak memory
#   soak       2,000 training steps through the real pipeline: waiting time and resident memory
. "$(dirname "$0")/common.sh"

# PyTorch gets the best of one and two threads, with OpenBLAS's own choice of kernel or its AVX-512 one.
network() {
  {
    echo "helper $(bench org.mezrab.eval.NetworkRates configs/btc-paper.yaml 6)"
    echo "operations $(OMP_NUM_THREADS=2 JVM=-Dmezrab.helper=off bench org.mezrab.eval.NetworkRates configs/btc-paper.yaml 3)"
    echo "onnx $(bench org.mezrab.eval.OnnxRuntimeRate configs/btc-paper.yaml 2)"
    local kernels=("") threads kernel
    if grep -q avx512f /proc/cpuinfo; then kernels+=(SkylakeX); fi
    for kernel in "${kernels[@]}"; do
      for threads in 1,1 2,1 2,2; do
        echo "torch $(env -u OPENBLAS_CORETYPE -u OPENBLAS_L2_SIZE ${kernel:+OPENBLAS_CORETYPE=$kernel} \
          OMP_WAIT_POLICY=passive OPENBLAS_NUM_THREADS=${threads#*,} "$PYTHON" eval/torch_btc.py "${threads%,*}" 2)"
      done
    done
  } | "$PYTHON" -c '
import json, sys
best = {}
for line in sys.stdin:
    name, rates = line.split(" ", 1)
    for key, rate in json.loads(rates).items():
        best.setdefault(name, {})[key] = max(rate, best.get(name, {}).get(key, 0))
for name, rates in best.items():
    print("%-11s" % name, *("%s %6.1f windows/s (%.2f x torch)  " % (k, r, r / best["torch"][k]) for k, r in rates.items()))
print("the helper infers at %.2f x ONNX Runtime" % (best["helper"]["infer"] / best["onnx"]["infer"]))'
}

shipped() {
  echo "helper $(bench org.mezrab.eval.NetworkRates "${1:-configs/chords.yaml}" 6)"
  echo "onnx $(bench org.mezrab.eval.OnnxRuntimeRate "${1:-configs/chords.yaml}" 2)"
}

kernels() { bench org.openjdk.jmh.Main 'org.mezrab.eval' | tail -n 8; }

profile() {
  JVM="-XX:+UnlockDiagnosticVMOptions -XX:+DebugNonSafepoints -XX:StartFlightRecording=filename=work/step.jfr,settings=profile,delay=10s,duration=6s" \
    bench org.mezrab.eval.NetworkRates configs/btc-paper.yaml 8 >/dev/null
  jfr print --events jdk.ExecutionSample,jdk.NativeMethodSample --stack-depth 40 work/step.jfr |
    awk '/stackTrace/ { open = 1 } open && /org\.(mezrab|deeplearning4j)/ { sub(/\(.*/, "", $1); n = split($1, p, "."); count[p[n - 1]]++; total++; open = 0 }
         END { for (name in count) printf "%5.1f%% %s\n", 100 * count[name] / total, name }' | sort -rn | sed -n 1,12p
}

process() {
  mkdir -p work/speed/folder
  three_minutes
  local i
  if [ ! -f work/speed/120.mp3 ]; then
    for i in 4 30 60 120; do ffmpeg -v error -y -stream_loop -1 -i work/speed/3.mp3 -t $((60 * i)) -c copy "work/speed/$i.mp3"; done
    for i in $(seq 10); do cp work/speed/4.mp3 "work/speed/folder/$i.mp3"; done
  fi
  ./mezrab --version >/dev/null
  timed "--help" ./mezrab --help
  timed "eval chords --ref --est" ./mezrab eval chords --ref data/sample.lab --est data/sample.lab
  for i in 3 30 120; do timed "chords, $i minutes" ./mezrab chords work/speed/$i.mp3; done
  timed "chords, a folder of 40 minutes" ./mezrab chords work/speed/folder --out work/speed/out
  timed "dastgah, kdc (65 minutes)" ./mezrab dastgah "$DATA/persian/kdc" --json
  timed "onsets, 60 minutes" ./mezrab onsets work/speed/60.mp3
  timed "onsets --method epd, 30 minutes" ./mezrab onsets work/speed/30.mp3 --method epd
}

soak() { bench org.mezrab.eval.Soak configs/chords.yaml work/chords/pop909 2000; }

dispatch "$@"
