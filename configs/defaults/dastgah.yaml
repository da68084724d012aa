# The defaults for dastgah, on top of common.yaml.
split:
  validation: 0.2

training:
  epochs: 10
  batch_size: 32
  learning_rate: 0.002
  weight_decay: 0.05

model:
  # network, or a method without a bundle: profile, zhu, heydarian, abdoli, fsst2, lcpl,
  # fsst2_lcpl, abbasi_layegh, histogram (for `crossval` and `eval dastgah --config`)
  method: network
  hidden: [256]       # dense layers, shared by the 24 candidate tonics
  input_dropout: 0.2
  dropout: 0.1
  softness: 0.3       # smooths the maxima in the hinge loss; near 0 they are exact
  svm_cost: 3.0       # the methods that use an SVM search C at a tenth of this, this, and ten times it

augment:
  intonation_cents: 12  # how far each degree strays
  excerpts: 0.6         # the chance of using only a part
  shortest_seconds: 10
  drone: 0.4            # the chance that a drone hides some of the notes
  rubato: 0.4           # how far the notes' lengths stray, as a logarithm
  sung: 0.35            # the chance of slides, drift and vibrato
  renderings: 2         # how often each MIDI file is also played on a modelled tar, and tracked

decoding:
  temperature: 0.4      # for the probabilities; fitted anew if 20 or more recordings are held out
