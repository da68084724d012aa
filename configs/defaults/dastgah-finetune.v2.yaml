# What differs from dastgah-finetune.yaml in a config of version 2.
finetune:
  keep: 0.4
  rehearse: 0.4
