# What changes when `init` is set. The sizes come from the bundle.
split:
  validation: 0.2
training:
  learning_rate: 0.001
  warmup_steps: 10
