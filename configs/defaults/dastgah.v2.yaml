# What differs from dastgah.yaml in a config of version 2 or 1.
model:
  melody: ""
augment:
  ensembles: 0
decoding:
  calibrate: true
  rules:
    family_balance: 0.3
    short_phrase: 30
    scale:
      outside: 6
    matching:
      most_repeats: 0
      slope: 0.5
      none: 4.5
    combination:
      forud: 0.2
      forud_moves_tonic: false
    trust:
      least_fit: 0.45
