# The shipped chord model. `eval/chords.sh corpus` renders its data; sizes are the defaults.
version: 1
task: chords
data: [work/chords/billboard, work/chords/pop909, work/chords/studies]
cache: work/cache
split:
  validation: 0.02    # of the songs; no real recording takes part
training:
  epochs: 5
  steps_per_epoch: 1000
  learning_rate: 0.004
  warmup_steps: 100
  weight_decay: 0.02
