# The first stage of the shipped onset model; onsets-damped.yaml is the second.
# `eval/onsets.sh corpus` renders the data of both.
version: 3
task: onsets
data: [work/onsets/tar, work/onsets/recorded, work/onsets/ensembles, work/onsets/band, work/onsets/piano]
cache: work/cache
fit_decoding: false
split:
  validation: 0
training:
  epochs: 8
