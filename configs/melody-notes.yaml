# The second stage of the shipped melody model. It gives more weight to the beginnings of the notes.
version: 3
task: melody
init: runs/melody/model.zip
data: [work/melody/second/synthetic, work/melody/second/radif, work/melody/second/drum, work/melody/second/solo, work/melody/bands/bands.csv]
cache: work/cache
seed: 2
fit_decoding: false
split:
  validation: 0
training:
  epochs: 10
  steps_per_epoch: 1200
  learning_rate: 0.003
  warmup_steps: 100
loss:
  early_pitch: 3
  voicing: 1.5
  attack: 8
  band: 0.5
finetune:
  keep: 0
  rehearse: 0
  judge: false
