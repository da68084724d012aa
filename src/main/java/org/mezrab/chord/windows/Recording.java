package org.mezrab.chord.windows;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.chord.features.FrontEnd;

/**
 * A labelled recording whose spectrogram and frame targets lie on disk.
 *
 * @param file the audio, or the stored features, that it came from
 * @param spectrograms one for each shift of the waveform, a semitone apart; most often only the
 *     unshifted one
 * @param lowestShift that of the first spectrogram, in semitones
 * @param frames how many frames have both features and a label
 */
public record Recording(
    Path file,
    List<Path> spectrograms,
    int lowestShift,
    Path targets,
    int frames,
    FrontEnd.Summary summary,
    Moments moments) {
  /** The sums over a spectrogram's values that global scaling needs. */
  public record Moments(double count, double sum, double squares) {
    static Moments of(float[] values) {
      double sum = 0;
      double squares = 0;
      for (float value : values) {
        sum += value;
        squares += value * value;
      }
      return new Moments(values.length, sum, squares);
    }
  }

  /** The same, with the spectrograms of its shifted waveform, from the given shift upwards. */
  public Recording withShifts(List<Path> shifted, int lowest) {
    return new Recording(file, shifted, lowest, targets, frames, summary, moments);
  }
}
