# What differs from chords.yaml in a config of version 1.
features:
  scaling: level
  frames: sampled
model:
  layers: 3
  front_channels: 12
augment:
  level_change: 0
decoding:
  repeats: 0
  change_cost: 2.0
  none_cost: 3.5
  rare_cost: 0.5
  suspension_cost: 0.0
  extension_cost: 1.5
  dominant_cost: 0.0
  inversion_cost: 1.0
