version: 3
task: "melody"
data:
- "target/fixture/solos"
validation: []
out: "target/fixture/melody"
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
  epochs: 1
  batch_size: 2
  steps_per_epoch: 250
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
model:
  filters: 8
  layers: 1
augment:
  semitones: 2
  gain_db: 10
  eq_db: 10
  low_pass: 0.2
decoding:
  rules: {}
