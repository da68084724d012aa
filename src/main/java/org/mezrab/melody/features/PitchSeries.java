package org.mezrab.melody.features;

import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;

/**
 * Pitches at rising times, as a file gives them. As in mir_eval, 0 Hz is unvoiced, and a negative
 * pitch is a guess for a frame that is unvoiced. The arrays are shared, not copied.
 */
public final class PitchSeries {
  private final double[] times;
  private final double[] hz;

  /** Times in seconds, each with its pitch. */
  public PitchSeries(double[] times, double[] hz) {
    this.times = times;
    this.hz = hz;
  }

  /** The frames of a track. */
  public static PitchSeries of(PitchTrack track) {
    float[] keys = track.keys();
    return new PitchSeries(
        IntStream.range(0, keys.length).mapToDouble(i -> i * PitchTrack.STEP).toArray(),
        IntStream.range(0, keys.length)
            .mapToDouble(i -> keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0)
            .toArray());
  }

  /** The number of frames. */
  public int size() {
    return times.length;
  }

  /** A frame's time in seconds. */
  public double time(int frame) {
    return times[frame];
  }

  /** A frame's pitch. */
  public double hz(int frame) {
    return hz[frame];
  }
}
