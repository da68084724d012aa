# What differs from onsets.v2.yaml in a config of version 1.
detector:
  scaling: librosa
  peaks:
    delta: 0.03
