# The shipped dastgah model. `eval/dastgah.sh train` writes the manifests and runs this.
version: 3
task: dastgah
data: [work/dastgah/radif-midi.csv, work/dastgah/kdc.csv, work/dastgah/kdc-pitch.csv]
cache: work/cache
split:
  validation: 0     # there are too few performers to spare one; `eval/dastgah.sh score` holds each out in turn
training:
  epochs: 1
  steps_per_epoch: 2000   # a longer run fits the trained performers better, and other players worse
augment:
  renderings: 4
decoding:
  rules:
    matching:       # this network's word on the mode is good enough to count in full
      mode_weight: 1
      none: 4.2
