# The defaults for dastgah, on top of common.yaml.
split:
  validation: 0.2

training:
  epochs: 10
  batch_size: 32
  learning_rate: 0.002
  weight_decay: 0.2

model:
  # network, or a method without a bundle: profile, zhu, heydarian, abdoli, fsst2, lcpl,
  # fsst2_lcpl, abbasi_layegh, histogram (for `crossval` and `eval dastgah --config`)
  method: network
  persian_names: true # read Shoor, شور or Rast as the Persian mode; false keeps names as written
  # With `init`, when the bundle lacks some of the classes. added: its own stay beside them;
  # own: only those of the data; auto: added, unless half or more of several classes are new
  classes: auto
  features: 2         # 2 adds the order of the notes to the profiles of 1
  hidden: [256, 96]   # dense layers, shared by the 24 candidate tonics
  input_dropout: 0.2
  dropout: 0.1
  softness: 0.3       # smooths the maxima in the hinge loss; near 0 they are exact
  svm_cost: 3.0       # the methods that use an SVM search C at a tenth of this, this, and ten times it

augment:
  intonation_cents: 12  # how far each degree strays
  neutral_cents: 10     # how much further the neutral degrees stray
  excerpts: 0.7         # the chance of using only a part
  shortest_seconds: 6
  longest_seconds: 120  # a longer melody is always cut; 0 for no limit
  drone: 0.4            # the chance that a drone hides some of the notes
  rubato: 0.4           # how far the notes' lengths stray, as a logarithm
  sung: 0.35            # the chance of slides, drift and vibrato
  renderings: 2         # how often each MIDI file is also played on a modelled tar, and tracked
  ringing: true         # and then once more, on strings that ring on as a santur's do
  invented: 0.25        # the share of the samples that are improvised in one of the known modes

decoding:
  temperature: 0.4      # for the probabilities
  calibrate: true       # fit the temperature anew if 20 or more recordings are held out
  rules:
    passage_seconds: 60  # a longer performance is judged in passages of about this; 0 judges it whole
    family_balance: 0.3  # how far a family's many modes are held against it, from 0 to 1
    scale_weight: 1.0    # how much notes count against a mode whose scale they contradict
    gushehs: true        # enrol the melodies that name their gusheh, and match against them
    checks: true         # doubt what is no Persian solo; name only played notes as tonic and shahed
