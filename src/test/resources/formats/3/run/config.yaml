version: 3
task: "chords"
data:
- "src/test/resources/formats/1/data"
validation: []
out: "target/fixture/r3"
cache: ""
seed: 1
init: ""
freeze: 0
fit_decoding: true
reading:
  layout: "inferred"
  pitch_step: 0
  annotation: ""
split:
  validation: 0
  group_by: "auto"
training:
  epochs: 2
  batch_size: 4
  steps_per_epoch: 30
  least_steps: 1
  learning_rate: 0.02
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0E-9
  weight_decay: 0.0
  schedule: "cosine"
  decay: 0.95
  warmup_steps: 2
  patience: 10
  checkpoint_seconds: 60
finetune:
  keep: 0.0
  rehearse: 0.0
  judge: true
  few: 60
  folds: 4
crossval:
  folds: 5
tune:
  search: "random"
  trials: 20
  minutes: 0
  grid_points: 3
  space: {}
features:
  scaling: "following"
  frames: "averaged"
  tuning: true
  window: 24
model:
  architecture: "rooted"
  vocabulary: "majmin"
  bass: true
  layers: 1
  width: 4
  heads: 2
  filter: 4
  front_channels: 1
  dropout: 0.05
augment:
  shift_down: 5
  shift_up: 6
  shift_on: "cqt"
  jitter: true
  speed_up: 1.8
  detune_cents: 12
  eq_db: 8
  noise: 0.5
  mix: 0.3
  level_change: 0.1
decoding:
  repeats: 1.5
  change_cost: 2.0
  none_cost: 3.5
  rare_cost: 0.5
  extension_cost: 1.5
  inversion_cost: 1.0
