# The first stage of the shipped melody model. `eval/melody.sh corpus` renders its data.
version: 3
task: melody
data: [work/melody/radif, work/melody/synthetic, work/melody/bands/bands.csv]
cache: work/cache
fit_decoding: false
split:
  validation: 0
training:
  epochs: 8
  steps_per_epoch: 1200
  learning_rate: 0.004
