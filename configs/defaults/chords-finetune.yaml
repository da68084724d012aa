# What changes when `init` is set. Features, sizes and decoding come from the bundle.
split:
  validation: 0.2
model:
  vocabulary: keep  # the bundle's; any other value replaces the head
training:
  batch_size: 8
  least_steps: 20
  epochs: 6
  learning_rate: 0.001
  warmup_steps: 20
augment:
  shift_down: 2
  shift_up: 2
  speed_up: 1.5
finetune:
  keep: 0.4
  rehearse: 0.3
