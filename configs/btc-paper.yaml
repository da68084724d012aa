# The published recipe (Park et al., ISMIR 2019): 3.0 million weights.
#   ./mezrab train configs/btc-paper.yaml --set data=my-songs
#   ./mezrab crossval configs/btc-paper.yaml --set data=my-songs
version: 2
task: chords

features:
  scaling: global       # one mean and deviation, from the training split
  frames: sampled
  tuning: false
  window: 108           # 10 s, every 5 s

model:
  architecture: btc
  vocabulary: large     # or majmin
  bass: false
  layers: 8
  width: 128
  heads: 4
  filter: 128
  dropout: 0.2

augment:
  shift_down: 5
  shift_up: 6
  shift_on: cqt         # the paper shifts the waveform, which needs audio and 12 times the cache
  jitter: false
  speed_up: 1
  detune_cents: 0
  eq_db: 0
  noise: 0
  mix: 0
  level_change: 0

training:
  epochs: 1000          # an epoch shows each window once, at one random shift
  batch_size: 128
  learning_rate: 0.0001
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0e-9
  schedule: plateau
  decay: 0.95
  warmup_steps: 0
  patience: 10

decoding:
  repeats: 0
  change_cost: 2.0
  none_cost: 0
  rare_cost: 0
  suspension_cost: 0
  extension_cost: 0
  dominant_cost: 0

crossval:
  folds: 5
