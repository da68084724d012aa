package org.mezrab.chord.datavec;

import java.util.Arrays;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.windows.Window;
import org.mezrab.io.Checks;

/**
 * A window of a recording and its labels, as a {@link WindowTransform} sees it: before scaling and
 * padding. Immutable.
 */
public final class ChordWindow {
  private static final int BINS = Spectrogram.CQT.bins();

  private final Window window;

  ChordWindow(Window window) {
    this.window = window;
  }

  Window window() {
    return window;
  }

  /**
   * The spectrum.
   *
   * @return a copy of the linear CQT magnitudes, as [frames][144]; the bins are quarter tones from
   *     C1, and the last window of a recording may have fewer frames than the others
   */
  public float[][] magnitudes() {
    float[] values = window.magnitudes();
    float[][] frames = new float[window.length()][];
    Arrays.setAll(frames, frame -> Arrays.copyOfRange(values, frame * BINS, (frame + 1) * BINS));
    return frames;
  }

  /**
   * Replaces the spectrum, and keeps the labels.
   *
   * @param magnitudes in the shape of {@link #magnitudes()}; they are copied
   * @return the changed window
   * @throws IllegalArgumentException if the shape differs, or a value is negative or not finite
   */
  public ChordWindow withMagnitudes(float[][] magnitudes) {
    Checks.that(
        magnitudes.length == window.length()
            && Arrays.stream(magnitudes).allMatch(frame -> frame.length == BINS),
        "the magnitudes should be [" + window.length() + "][" + BINS + "]");
    float[] values = new float[window.size() * BINS];
    for (int frame = 0; frame < magnitudes.length; frame++) {
      System.arraycopy(magnitudes[frame], 0, values, frame * BINS, BINS);
    }
    for (float value : values) {
      Checks.that(value >= 0 && Float.isFinite(value), "a magnitude is negative or not finite");
    }
    return new ChordWindow(window.withMagnitudes(values));
  }

  /**
   * Moves the spectrum and the labels together. Bins that come from outside the CQT are silent, and
   * labels without a root stay.
   *
   * @param semitones upwards; negative for downwards
   * @return the changed window
   * @throws IllegalArgumentException if the window's shifts add up to more than 60 semitones
   */
  public ChordWindow transposed(int semitones) {
    return new ChordWindow(window.transposed(semitones));
  }
}
