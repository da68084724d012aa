# The shipped dastgah model. `eval/dastgah.sh train` writes the manifests and runs this.
version: 3
task: dastgah
data: [work/dastgah/radif-midi.csv, work/dastgah/kdc.csv, work/dastgah/kdc-pitch.csv]
cache: work/cache
split:
  validation: 0     # there are too few performers to spare one; `eval/dastgah.sh score` holds each out in turn
training:
  epochs: 1
  steps_per_epoch: 2000
augment:
  renderings: 4
