# The defaults for chords, on top of common.yaml.
features:
  # following: log(1 + 5·magnitude/level), with a level that follows the music; level: with the
  # window's RMS; global: logarithms, by one mean and deviation
  scaling: following
  # averaged: each frame is the mean over its 93 ms; sampled: taken at its centre, as librosa does
  frames: averaged
  tuning: true      # move each recording's spectrum to A = 440 Hz
  window: 108       # frames in a window (10 s); windows overlap by half

model:
  architecture: rooted  # rooted shares its weights over the 12 roots; btc is the published network
  vocabulary: large     # majmin (25), large (170), labels (taken from the data), free (labels are not chords)
  bass: true            # also learn the bass note and the pitch classes
  layers: 4
  width: 32
  heads: 1
  filter: 32
  front_channels: 16    # rooted: filters of the convolution along pitch
  dropout: 0.05

augment:
  shift_down: 5     # semitones
  shift_up: 6
  shift_on: cqt     # cqt or waveform
  jitter: true      # start windows at random frames
  speed_up: 1.8     # half of the windows are played up to this much faster
  detune_cents: 12
  eq_db: 8          # the size of a random smooth filter
  noise: 0.5        # the chance of added noise
  mix: 0.3          # the chance of another recording, mixed in low
  level_change: 0.1 # the chance of a sudden or gradual change of level

decoding:
  repeats: 3.0          # the weight of an exact repeat of a frame, beside its own 1; 0 looks for none
  change_cost: 3.0      # the penalty for a change of chord, in nats
  none_cost: 3.5        # nats a frame against N
  rare_cost: 0.0        # nats a frame against diminished, augmented and suspended chords,
  suspension_cost: 1.5  # and so many more against suspended ones
  extension_cost: 0.5   # nats a frame against sixths and sevenths,
  dominant_cost: 2.0    # and so many more against dominant sevenths
  inversion_cost: 1.0   # nats a frame against a bass that is not the root
