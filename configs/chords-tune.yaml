# A search over fine-tuning settings. Any key of any task can stand under `space`.
#   ./mezrab tune configs/chords-tune.yaml --set data=my-songs
version: 2
task: chords
init: shipped
training:
  epochs: 3
tune:
  search: random    # or grid
  trials: 12
  minutes: 30       # whichever budget runs out first
  space:
    training.learning_rate: {min: 0.0001, max: 0.003, log: true}
    augment.eq_db: {min: 0.0, max: 10.0}   # without the decimal points, whole numbers
    freeze: [0, 2, 3]
