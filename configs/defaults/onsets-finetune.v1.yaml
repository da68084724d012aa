# What differs from onsets-finetune.yaml in a config of version 1.
finetune:
  rehearse: 0.0
