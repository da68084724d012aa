# Prints seconds and Hz for a sound: the autocorrelation method with its standard costs.
form Pitch
  sentence file
endform
Read from file: file$
To Pitch (ac): 0.01, 75, 15, "no", 0.03, 0.45, 0.01, 0.35, 0.14, 1500
frames = Get number of frames
for frame to frames
  time = Get time from frame number: frame
  hz = Get value in frame: frame, "Hertz"
  appendInfoLine: fixed$(time, 4), tab$, fixed$(hz, 2)
endfor
