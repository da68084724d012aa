# What changes when `init` is set. Classes that the bundle lacks bring a new head.
training:
  epochs: 8
  learning_rate: 0.0005
  warmup_steps: 10
