# What changes when `init` is set. Sizes and decoding come from the bundle.
split:
  validation: 0.2
training:
  epochs: 5
  least_steps: 60
  learning_rate: 0.0007
  warmup_steps: 10
finetune:
  rehearse: 0.5
