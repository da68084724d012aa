# What differs from dastgah-finetune.yaml in a config of version 1.
finetune:
  keep: 0.0
  rehearse: 0.0
training:
  least_steps: 1
decoding:
  calibrate: true
