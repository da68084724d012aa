# EPD and ED with the constants that Farrokhi and Kabir published:
#   ./mezrab onsets solo.wav --method epd --config configs/onsets-paper.yaml
version: 2
task: onsets
detector:
  cqt:
    sample_rate: 44100
    lowest_hz: 130.0
    bins: 710
    bins_per_octave: 96
    hop: 220.5
    window: hamming
    longest_seconds: 0.0
  scaling: paper
  harmonics: 10
  last_weight: 0.6
  peaks:
    smoothing: 5
    reach: 4
    before: 8
    after: 5
    delta: 0.03
    alpha: 0.01
  run_floor: 0.95
  run_summit: 0.98
  rules:
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.24
    nearest: 0.09
