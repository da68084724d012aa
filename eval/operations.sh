#!/usr/bin/env bash
# Usage: eval/operations.sh compare CHECKOUT [NETWORK...], on a machine that is otherwise idle
#   The path of ND4J operations, in another checkout of Mezrab and in this one: a training step's
#   operations and copies, and windows a second at batch 16. NETWORK is btc (the published one), or
#   chords, dastgah or onsets as the other checkout ships them; all by default.
. "$(dirname "$0")/common.sh"

compare() {
  local other=$1 network zip shape before after
  shift
  if [ $# -eq 0 ]; then set -- btc chords dastgah onsets; fi
  "$other/mezrab" --version >/dev/null
  bench org.mezrab.eval.InitialNetwork configs/btc-paper.yaml work/btc.zip
  for network in "$@"; do
    zip=$other/checkpoints/$network.zip
    case $network in
      btc) zip=work/btc.zip shape=(144 108) ;;
      chords) shape=(144 108) ;;
      dastgah) shape=(600 24) ;;
      onsets) shape=(128 160) ;;
    esac
    before=$(costs "$(cat "$other/target/launcher/classpath")" "$zip" "${shape[@]}")
    after=$(costs "target/bench/classes:$(cat target/bench/libraries)" "$zip" "${shape[@]}")
    echo "$network $before $after" | awk '{
      printf "%-8s operations %d -> %d (%.2f)  copies %d -> %d (%.2f)  ", $1, $2, $6, $6 / $2, $3, $7, $7 / $3
      printf "train %.1f -> %.1f (%.2f x)  infer %.1f -> %.1f (%.2f x)\n", $4, $8, $8 / $4, $5, $9, $9 / $5 }'
  done
}

# Without the Vector API and with ND4J's own choice of threads, as a library user would have it.
costs() {
  local classpath=$1
  shift
  java -XX:+UseSerialGC -Dorg.bytedeco.javacpp.logger=slf4j -cp "target/bench/test-classes:$classpath" \
    org.mezrab.eval.OperationCosts "$@" 8
}

dispatch "$@"
