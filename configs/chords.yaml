# The shipped chord model. `eval/chords.sh corpus` renders its data; sizes are the defaults.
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
  validation: 0       # a fixed schedule, whose last epoch is kept
training:
  epochs: 24
  steps_per_epoch: 1000
  learning_rate: 0.003
  warmup_steps: 200
  weight_decay: 0.02
