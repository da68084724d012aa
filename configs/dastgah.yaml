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
    matching:       # this network is right about the mode often enough to have more say in the gusheh
      mode_weight: 0.75
      none: 4.5
