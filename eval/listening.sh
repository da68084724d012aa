#!/usr/bin/env bash
# Counts what `dataset check` objects to, when it listens to real data sets whose labels are right.
. "$(dirname "$0")/common.sh"

alarms() {
  "$MEZRAB" dataset check "$DATA/$1" --task "$2" >work/listening.txt 2>&1 || true
  grep 'usable recordings' work/listening.txt
  echo "false alarms: $(grep -c 'agree with the shipped model' work/listening.txt)"
}

alarms chords/beatles-cqt chords
alarms onsets/human onsets
