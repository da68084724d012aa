# What differs from common.yaml in a config of version 2 or 1.
version: 2
fit_decoding: false
reading:
  layout: literal
