# Five folds of fine-tuning the shipped chord model, with whole albums held out.
#   ./mezrab crossval configs/chords-crossval.yaml --set data=my-albums
version: 2
task: chords
init: shipped
split:
  group_by: album   # a manifest column; without one, each recording's first sub-folder
  validation: 0     # a fixed schedule, so no album is spent on choosing the epoch
training:
  epochs: 1
  batch_size: 16
  steps_per_epoch: 250
  learning_rate: 0.0015
crossval:
  folds: 5
