#!/usr/bin/env bash
# Usage: eval/dastgah_baselines.sh STEP
#   performers [METHOD...]   the published methods on performers that they never heard
#   ablation                 FSST2 + LCPL on the same splits, with each refinement left out in turn
#   paper [SET]              the protocol of Geravanchizadeh et al. on one player; talai-pitch by default
. "$(dirname "$0")/common.sh"

performers() { bench org.mezrab.eval.BaselinesAcrossPerformers "$DATA/persian" "$@"; }

ablation() { bench org.mezrab.eval.BaselinesAcrossPerformers "$DATA/persian" ablation; }

paper() { bench org.mezrab.eval.BaselinesOnOnePlayer "$DATA/persian/${1:-talai-pitch}"; }

dispatch "$@"
