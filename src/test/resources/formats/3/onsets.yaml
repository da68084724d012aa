version: 3
task: "onsets"
data:
- "target/fixture/solos"
validation: []
out: "target/fixture/onsets"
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
  steps_per_epoch: 500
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
  filters: 4
  width: 8
  dropout: 0.1
  layers: 1
augment:
  gain_db: 14
  eq_db: 10
  low_pass: 0.25
decoding:
  rules: {}
detector:
  cqt:
    sample_rate: 44100
    lowest_hz: 130.0
    bins: 710
    bins_per_octave: 96
    hop: 220.5
    window: "hamming"
    longest_seconds: 0.0
    anchor: 0.5
  scaling: "paper"
  harmonics: 10
  last_weight: 0.6
  peaks:
    smoothing: 5
    reach: 4
    before: 8
    after: 5
    delta: 0.005
    alpha: 0.01
  run_floor: 0.95
  run_summit: 0.98
  rules:
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.24
    nearest: 0.09
    same_pitch_cents: 60
