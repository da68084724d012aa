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
  # The melody model that hears audio, and goes into the bundle: "shipped", or a bundle's path.
  # If empty, it is that of `init`, or else the autocorrelation tracker
  melody: shipped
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
  ensembles: 1          # how often it is also played by a random ensemble, for the melody model to hear
  invented: 0.25        # the share of the samples that are synthetic melodies in one of the known modes

decoding:
  temperature: 0.4      # for the probabilities
  calibrate: false      # true takes the best temperature for 20 or more held-out recordings, however small its gain
  rules:
    passage_seconds: 60  # a longer performance is judged in passages of about this; 0 judges it whole
    family_balance: 0.45 # how far a family's many modes are held against it, from 0 to 1
    short_phrase: 1      # the balance is doubled in a phrase of about so few notes; 1 turns that off
    scale_weight: 1.0    # how much notes count against a mode whose scale they contradict
    gushehs: true        # enrol the melodies that name their gusheh, and match against them
    checks: true         # doubt what is no Persian solo; name only played notes as tonic and shahed
    scale:               # penalties in nats, which `scale_weight` multiplies
      outside: 2              # for playing all the time outside the scale
      contradiction: 16       # for playing all the time a quarter tone from one of its neutral notes
      worst_contradiction: 4  # but no more than this, since a gusheh may leave its scale
      unheard: 1              # against a mode with neutral notes when none of them is heard
      shahed: 1.25            # against a mode whose shahed is never played
      heard_share: 0.02       # a note counts as heard from about this share of the time
      in_tune_cents: 22       # within this a note is on a degree, and from twice as far it is off
    alignment:           # how a passage follows a reference melody
      # The chances of a move from two notes back to four ahead, and then of five or six ahead
      moves: [0.01, 0.044, 0.11, 0.58, 0.11, 0.056, 0.044, 0.017]
      jump: 0.012             # the chance of going on from anywhere, as when a phrase is repeated
      extra: 0.6              # the chance that a stray note is added, and hides none of the reference's
      from_the_top: 0.3       # the chance that a passage begins within the reference's first notes
      least_stray: 0.2        # the chance that a note of the melody's own register is a stray
      most_stray: 0.8         # and that of a note which seems to be a drone
      deviation_cents: 27     # how far intonation differs between players
      rhythm: 0.6             # how much it counts that long notes fall on long notes
      subharmonic: 0.6        # the chance that a very low note is a tracker's error for a higher one
      shifts_each: 4          # the transpositions that are tried of one reference
      shifts_in_all: 500      # and of all together
      tried_backwards: 12     # so many of the best references are also played backwards
    matching:            # from alignments to the probabilities of gushehs
      block_notes: 12         # a gusheh can begin after so many notes
      change_penalty: 25      # what a change of gusheh must gain, in nats
      chance_rank: 4          # the rank, from 0, of the gusheh whose score stands for a chance fit
      small_radif: 40         # with fewer gushehs than this, the runner-up stands for it
      backward_weight: 0.5    # how much of a reference's backward lead is taken from its lead
      slope: 0.6              # the log odds of a lead of one nat in 100 notes
      growth: 0.25            # they grow as this power of the length
      fewest_notes: 40        # a shorter part counts as this long
      most_repeats: 2         # a gusheh accounts for at most so many times its own notes; 0 for no limit
      none: 4.7               # the log odds of "none of these"
      mode_weight: 0.5        # the weight of the network's word on a gusheh's mode
      worth_naming: 0.012     # below this probability in every part, no gusheh is listed
      worth_showing: 0.3      # the timeline names a gusheh from this probability
    combination:         # from the passages to the whole performance
      modulation: 0.02        # a passage may leave its mode, so each mode keeps this probability
      other_tonic: 0.3        # the share of the passages that are in the mode on another tonic
      forud: 0.05             # an avaz descends to its dastgah, so this much of that counts for it
      forud_moves_tonic: true # the descent ends on the dastgah's own tonic, and not on the avaz's
      opening: 2              # the weight of the first passage, beside 1 for the others
      ending: 1.5             # and of the last
      known_gusheh: 3         # a recognised gusheh adds this many times a passage's weight
      independence: 0.4       # n passages count as n to this power
    trust:               # when `checks` doubts a passage; all are shares from 0 to 1
      recognised: 0.8         # a passage of which so much is a known gusheh is beyond doubt
      melody_held: 0.1        # it is no melody with less than this in held notes
      melody_steady: 0.33     # and less than this in steady pitch
      one_melody: 0.45        # the share of steps, less the melody network's chance of a band, must reach this
      least_fit: 0.6          # so much of the time should lie on one Persian scale,
      fit_for_steadiness: 0.4 # and this much more if the pitch is wholly steady,
      most_fit: 0.78          # but never more than this
      leaps_steady: 0.85      # a steadier melody is doubted
      leaps_stepwise: 0.4     # if less than this of it moves by steps
      blur:                   # how a band is told where no melody network has heard the sound
        least_periodicity: 0.42 # a less periodic sound is a band
        periodicity: 0.7        # below this it is blurred
        steady: 0.5             # and so is a pitch track that is less steady than this
        held: 0.2               # a blurred sound is a band with less than this in held notes,
        clear_fit: 0.88         # unless more than this lies on one scale
        clear_stepwise: 0.75    # and more than this moves by steps
