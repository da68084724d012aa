version: 1
task: "onsets"
data:
- "target/fixture/o"
validation: []
out: "target/fixture/or"
cache: ""
seed: 1
init: ""
freeze: 0
split:
  validation: 0
  group_by: "auto"
training:
  epochs: 1
  batch_size: 4
  steps_per_epoch: 250
  learning_rate: 0.01
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0E-9
  weight_decay: 0.0
  schedule: "cosine"
  decay: 0.95
  warmup_steps: 50
  patience: 10
  checkpoint_seconds: 60
crossval:
  folds: 5
tune:
  search: "random"
  trials: 20
  minutes: 0
  grid_points: 3
  space: {}
model:
  filters: 2
  width: 6
  dropout: 0.1
augment:
  gain_db: 14
  eq_db: 10
  low_pass: 0.25
decoding:
  threshold: 0.5
  rules:
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.12
    nearest: 0.09
    same_pitch_cents: 60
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
  harmonics: 10
  last_weight: 0.6
  peaks:
    smoothing: 5
    reach: 4
    before: 8
    after: 5
    delta: 0.03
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
