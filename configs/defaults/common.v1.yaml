# What differs from common.v2.yaml in a config of version 1.
version: 1
finetune:
  judge: false
