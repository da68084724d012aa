# The defaults for melody, on top of common.yaml.
training:
  epochs: 10
  batch_size: 8
  learning_rate: 0.003
  warmup_steps: 100

model:
  filters: 32       # values for each semitone
  layers: 5         # residual layers; five hear 0.6 s to each side

augment:
  semitones: 2      # windows are transposed by up to this much, in steps of 20 cents
  gain_db: 10       # and made up to this much quieter, or half as much louder
  eq_db: 10
  low_pass: 0.2     # the chance that the top of the spectrum is lost

# How much each answer counts, beside 1 for the pitch.
loss:
  early_pitch: 1    # the pitch in the 0.12 s after an attack, which decides the quick notes
  voicing: 1
  attack: 2
  band: 0.3

# From the network's probabilities to a pitch track and notes. Times are in seconds.
decoding:
  voicing: 0.5          # the probability from which the melody sounds
  attack: 0.4           # the probability from which a stroke or a note begins
  repeat: 0.8           # and from which the same pitch again is a new note
  shortest_note: 0.04
  change_penalty: 0.08  # without an attack, a new pitch needs this many semitone-seconds to be a note
  rules:                # which strokes make a riz, as for onsets
    riz_gap: 0.12
    riz_strokes: 3
    tak_gap: 0.15
    riz_rest: 0.12
    nearest: 0.06
    same_pitch_cents: 40
