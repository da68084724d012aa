# The published BTC and its features, on the shipped model's corpus and with its augmentation.
# The schedule is far shorter than that of btc-paper.yaml. `eval/chords.sh btc` runs this.
version: 2
task: chords
data:
  - work/chords/billboard
  - work/chords/coloured
  - work/chords/pop909
  - work/chords/studies
  - work/chords/chordless
cache: work/cache
split:
  validation: 0
features:
  scaling: global
  frames: sampled
  tuning: false
model:
  architecture: btc
  bass: false
  layers: 8
  width: 128
  heads: 4
  filter: 128
  dropout: 0.1
training:
  epochs: 2
  steps_per_epoch: 1000
  learning_rate: 0.0007
  warmup_steps: 150
decoding:
  repeats: 0    # they need the pitch classes, which this head lacks
