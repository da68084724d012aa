# What differs from onsets.yaml in a config of version 1.
detector:
  scaling: librosa
  peaks:
    delta: 0.03
