# What differs from onsets.yaml in a config of version 2 or 1.
model:
  filters: 8
  layers: 0
