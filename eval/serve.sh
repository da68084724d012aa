#!/usr/bin/env bash
# Usage: eval/serve.sh STEP. Each starts a server of its own, on a free port of this machine.
#   page             drive the page in headless Chromium; screenshots go to work/serve
#   load [SECONDS]   a three-minute song once warm, then eight clients for 180 s; on an idle machine
. "$(dirname "$0")/common.sh"
OUT=work/serve

start() {
  rm -rf $OUT/tmp
  mkdir -p $OUT/tmp
  MEZRAB_JAVA_OPTS="-Djava.io.tmpdir=$OUT/tmp" start_server
}

page() {
  start
  cp eval/serve.mjs $OUT/
  npm install --silent --prefix $OUT playwright-core
  node $OUT/serve.mjs "$(command -v chromium)" "$ADDRESS" $OUT
}

load() {
  three_minutes
  mkdir -p $OUT
  ./mezrab chords work/speed/3.mp3 --format json >$OUT/chords.json
  ./mezrab dastgah data/tar.ogg --json >$OUT/dastgah.json
  ./mezrab onsets data/tar.ogg --format json >$OUT/onsets.json
  start
  "$PYTHON" eval/serve_load.py "$ADDRESS" $SERVER $OUT "${1:-180}"
  echo "uploads left behind: $(find $OUT/tmp -name 'mezrab-upload-*' | wc -l)"
}

dispatch "$@"
