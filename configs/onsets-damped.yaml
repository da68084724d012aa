# The second stage of the shipped onset model. It adds strings that are stopped before each stroke.
version: 3
task: onsets
init: runs/onsets/model.zip
data: [work/onsets/damped, work/onsets/tar, work/onsets/ensembles, work/onsets/band, work/onsets/piano]
cache: work/cache
fit_decoding: false
split:
  validation: 0
training:
  epochs: 1
  steps_per_epoch: 1500
  learning_rate: 0.002
finetune:
  keep: 0
  rehearse: 0
  judge: false
