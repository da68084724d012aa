# The defaults for chords, on top of common.yaml.
features:
  scaling: level    # level: log(1 + 5·magnitude/RMS) for each window; global: one mean and deviation
  tuning: true      # move each recording's spectrum to A = 440 Hz
  window: 108       # frames in a window (10 s); windows overlap by half

model:
  architecture: rooted  # rooted shares its weights over the 12 roots; btc is the published network
  vocabulary: large     # majmin (25), large (170), labels (taken from the data), free (labels are not chords)
  bass: true            # also learn the bass note and the pitch classes
  layers: 3
  width: 32
  heads: 1
  filter: 32
  front_channels: 12    # rooted: filters of the convolution along pitch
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

decoding:
  change_cost: 2.0     # nats that Viterbi charges for a change of chord
  none_cost: 3.5       # nats a frame against N
  rare_cost: 0.5       # nats a frame against diminished, augmented and suspended chords
  extension_cost: 1.5  # nats a frame against sixths and sevenths
  inversion_cost: 1.0  # nats a frame against a bass that is not the root
