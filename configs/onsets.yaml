# The shipped onset model. `eval/onsets.sh corpus` renders its data.
version: 1
task: onsets
data: [work/onsets/tar, work/onsets/band, work/onsets/piano]
cache: work/cache
training:
  epochs: 3
