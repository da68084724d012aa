# What differs from dastgah.v2.yaml in a config of version 1.
training:
  weight_decay: 0.05
model:
  features: 1
  hidden: [256]
augment:
  neutral_cents: 0
  excerpts: 0.6
  shortest_seconds: 10
  longest_seconds: 0
  ringing: false
  invented: 0
decoding:
  rules:
    passage_seconds: 0
    family_balance: 0
    scale_weight: 0
    gushehs: false
    checks: false
