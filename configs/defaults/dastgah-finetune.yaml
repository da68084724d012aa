# What changes when `init` is set. Sizes and decoding come from the bundle.
training:
  epochs: 8
  learning_rate: 0.0005
  warmup_steps: 10
  least_steps: 20
model:
  melody: ""
decoding:
  calibrate: false
finetune:
  keep: 0.75
  rehearse: 0.6   # or the share of the classes that the data lacks, up to 0.87
