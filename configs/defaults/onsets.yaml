# The defaults for onsets, on top of common.yaml.
training:
  epochs: 8
  learning_rate: 0.004

model:
  filters: 32       # of the convolutions over time and frequency
  width: 32         # of the two layers over time alone
  dropout: 0.1
  layers: 3         # residual convolutions; 0 gives two plain ones in their place

augment:
  gain_db: 14       # windows are made up to this much quieter, or half as much louder
  eq_db: 10
  low_pass: 0.25    # the chance that the top bands are lost

# From the network's probabilities to strokes and notes. Gaps are in seconds.
decoding:
  threshold: 0.5
  rules:
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.12
    nearest: 0.09
    same_pitch_cents: 60

# The published detector, for `--method epd` and `--method ed`, with the paper's constants
# but for `peaks.delta`. configs/onsets-paper.yaml has the paper's too.
detector:
  cqt:
    sample_rate: 44100
    lowest_hz: 130.0
    bins: 710
    bins_per_octave: 96
    hop: 220.5            # 5 ms
    window: hamming
    longest_seconds: 0.0  # a cap on the window, which at 130 Hz lasts a second; 0 for none
    anchor: 0.5           # the share of the window before its frame's time
  scaling: paper          # each bin over its window's length; librosa: over the square root of it
  harmonics: 10
  last_weight: 0.6        # the weights fall evenly from 1 to this
  peaks:                  # in frames
    smoothing: 5
    reach: 4
    before: 8
    after: 5
    delta: 0.005          # chosen by `eval/onsets.sh threshold`
    alpha: 0.01
  run_floor: 0.95         # a fundamental's salience stays above this
  run_summit: 0.98        # and somewhere exceeds this
  rules:
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.24
    nearest: 0.09
    same_pitch_cents: 60  # not in the paper
