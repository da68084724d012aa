# What differs from chords-finetune.yaml in a config of version 1.
finetune:
  keep: 0.0
  rehearse: 0.0
