# What changes when `init` is set. Sizes and decoding come from the bundle.
split:
  validation: 0.2
training:
  learning_rate: 0.001
  warmup_steps: 10
finetune:
  rehearse: 0.4
