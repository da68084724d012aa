# The keys that every task has, with their defaults. A config gives only those that it changes.
version: 3          # decides the defaults; the files named *.v2.yaml and *.v1.yaml hold the older ones
task: chords        # chords, dastgah, melody or onsets
data: []            # a folder or a manifest, or a list of them
validation: []      # held-out data; if empty, it is split from `data`
out: ""             # the run folder; runs/<name of the config> by default
cache: ""           # where features are cached; <out>/cache by default
seed: 1
init: ""            # a bundle to start from, or "shipped"
freeze: 0           # how many of the lowest layers do not learn (`info` lists the layers)
fit_decoding: true  # fit the `decoding` keys that are not set to the held-out labels

reading:
  # inferred: folders name splits, classes and performers in any order, and spellings are folded;
  # guessed: the same, but doubt does not stop the run; literal: the first folder is the class
  layout: inferred
  pitch_step: 0     # seconds between the rows of pitch tracks that have no times
  annotation: ""    # which annotation or tier of each label file, by its number from 1 or its name

split:
  validation: 0.1   # the share held out; with 0 the last epoch is kept
  group_by: auto    # a manifest column, or "folder"; auto is performer, else song, else the file

training:
  epochs: 20
  batch_size: 16
  steps_per_epoch: 0      # 0 for one pass over the data
  least_steps: 1          # but never fewer steps than this, so that a small data set still teaches
  learning_rate: 0.002    # Adam's
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0e-9
  weight_decay: 0.0       # decoupled, on the matrices only: a step takes 2 × rate × this share
  schedule: cosine        # cosine falls to 0 by the last epoch; plateau uses `decay`
  decay: 0.95             # plateau: the factor on the rate when the validation score falls
  warmup_steps: 50
  patience: 10            # stop after this many epochs without a new best; 0 never stops
  checkpoint_seconds: 60  # how often the resumable state is saved within an epoch

# These act only when `init` is set. The task's *-finetune.yaml gives `keep` and `rehearse`.
finetune:
  keep: 0.0         # the share of the base weights in the result
  rehearse: 0.0     # the share of the samples that go over what the base model knew
  judge: true       # hold out files if there is one group, and refuse a clearly worse result
  few: 60           # fewer recordings than this are all trained on, and judged by folds
  folds: 4

crossval:
  folds: 5          # 0 for one fold a group

tune:
  search: random    # random or grid
  trials: 20
  minutes: 0        # start no trial after this much training time; 0 for no limit
  grid_points: 3    # grid: values taken from each range
  space: {}         # dotted key: [choices], or {min: , max: , log: true}
