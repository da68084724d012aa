package org.mezrab.chord.datavec;

import java.util.function.BiFunction;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.Window;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.dsp.SeededRandom;

/**
 * Internal, and no part of the API: joins the reader and its steps to the internal types that
 * training works with.
 */
public final class TrainingAccess {
  private TrainingAccess() {}

  /**
   * An endless, shuffled reader. Training loads the recordings beforehand, since it takes the
   * normalisation from them.
   */
  public static ChordRecordReader reader(
      WindowSet windows, Encoding encoding, WindowTransform steps, long seed) {
    return new ChordRecordReader(
        new ReaderSettings(false, null, null, steps, true, seed), encoding, windows);
  }

  /** A step that may do all that a {@link Window} can. */
  public static WindowTransform step(BiFunction<Window, SeededRandom, Window> change) {
    return (window, random) ->
        new ChordWindow(change.apply(window.window(), new SeededRandom(random)));
  }

  /** Runs steps on a window. */
  public static Window apply(WindowTransform steps, Window window, SeededRandom random) {
    return steps.apply(new ChordWindow(window), random.generator()).window();
  }
}
