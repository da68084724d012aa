version: 1
task: "dastgah"
data:
- "target/fixture/d"
validation: []
out: "target/fixture/dr"
cache: ""
seed: 1
init: ""
freeze: 0
split:
  validation: 0
  group_by: "auto"
training:
  epochs: 1
  batch_size: 8
  steps_per_epoch: 60
  learning_rate: 0.002
  beta1: 0.9
  beta2: 0.98
  epsilon: 1.0E-9
  weight_decay: 0.05
  schedule: "cosine"
  decay: 0.95
  warmup_steps: 2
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
  method: "network"
  hidden:
  - 4
  input_dropout: 0.2
  dropout: 0.1
  softness: 0.3
  svm_cost: 3.0
augment:
  intonation_cents: 12
  excerpts: 0.6
  shortest_seconds: 10
  drone: 0.4
  rubato: 0.4
  renderings: 0
decoding:
  temperature: 0.4
