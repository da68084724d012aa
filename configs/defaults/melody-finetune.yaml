# What changes when `init` is set. Sizes and decoding come from the bundle.
split:
  validation: 0.2
training:
  epochs: 5
  least_steps: 60
  learning_rate: 0.0007
  warmup_steps: 10
finetune:
  keep: 0.5
  rehearse: 0.5
loss:               # as in the shipped model's last stage, so that its thresholds stay right
  early_pitch: 3
  voicing: 1.5
  attack: 8
  band: 0.5
