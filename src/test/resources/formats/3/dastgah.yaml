version: 3
task: "dastgah"
data:
- "target/fixture/modes"
validation: []
out: "target/fixture/dastgah"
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
  batch_size: 32
  steps_per_epoch: 60
  least_steps: 1
  learning_rate: 0.01
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0E-9
  weight_decay: 0.2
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
  method: "network"
  melody: "target/fixture/melody/model.zip"
  persian_names: true
  classes: "auto"
  features: 2
  hidden:
  - 4
  input_dropout: 0.2
  dropout: 0.1
  softness: 0.3
  svm_cost: 3.0
augment:
  intonation_cents: 12
  neutral_cents: 10
  excerpts: 0.7
  shortest_seconds: 6
  longest_seconds: 120
  drone: 0.4
  rubato: 0.4
  sung: 0.35
  renderings: 0
  ringing: true
  ensembles: 0
  invented: 0.25
decoding:
  rules:
    scale: {}
    alignment: {}
    matching: {}
    combination: {}
    trust:
      blur: {}
