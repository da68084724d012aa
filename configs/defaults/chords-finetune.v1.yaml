# What differs from chords-finetune.yaml in a config of version 1.
finetune:
  keep: 0.0
  rehearse: 0.0
augment:
  speed_up: 1.2
  eq_db: 4
  noise: 0.2
  mix: 0.1
