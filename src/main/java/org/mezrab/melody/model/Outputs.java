package org.mezrab.melody.model;

import java.util.List;
import org.mezrab.dsp.Vectors;
import org.mezrab.melody.features.LogSpectrum;
import org.mezrab.nn.spec.CrossEntropySpec;

/**
 * The layout of a frame of the melody network's output: a softmax over the pitches, and then three
 * questions, each a softmax over "no" and "yes".
 */
public final class Outputs {
  /** The semitones that the network tells apart, from D2 to G6. */
  public static final int KEYS = 54;

  /** Pitch classes, five to a semitone. */
  public static final int PITCHES = KEYS * LogSpectrum.BINS_PER_KEY;

  /** The bin of the features that has the pitch of the first class. */
  public static final int FIRST_BIN = 35;

  /** The MIDI key of the first class. */
  public static final double LOWEST_KEY =
      LogSpectrum.LOWEST_KEY + (double) FIRST_BIN / LogSpectrum.BINS_PER_KEY;

  /** A pitch is the mean over its likeliest class and this many on each side. */
  public static final int PEAK_REACH = 4;

  /** The questions. */
  public enum Question {
    /** Does the melody sound? */
    VOICED(0),
    /** Does one of its strokes or notes begin? */
    ATTACK(1),
    /** Is this a band that plays chords, and no music of one melody? */
    BAND(2);

    private final int index;

    Question(int index) {
      this.index = index;
    }

    /** Its place among the questions, which bundles rely on. */
    public int index() {
      return index;
    }

    /** The place of its "no" in a frame; "yes" follows. */
    public int no() {
      return PITCHES + 2 * index;
    }

    /** The place of its "yes". */
    public int yes() {
      return no() + 1;
    }
  }

  /** Values in a frame. */
  public static final int SIZE = PITCHES + 2 * Question.values().length;

  /** The loss over a frame. */
  public static final CrossEntropySpec LOSS =
      new CrossEntropySpec(List.of(PITCHES, 2, 2, 2), /* sigmoids= */ 0, /* weight= */ 1);

  private Outputs() {}

  /** Whether a key is within the range of the classes. */
  public static boolean covers(double key) {
    return key >= LOWEST_KEY && key < LOWEST_KEY + KEYS;
  }

  /** The key that a frame of probabilities points to; the frame begins at {@code start}. */
  static float key(float[] probabilities, int start) {
    int peak = Vectors.argmax(probabilities, start, PITCHES);
    double total = 0;
    double moment = 0;
    for (int i = Math.max(0, peak - PEAK_REACH);
        i <= Math.min(PITCHES - 1, peak + PEAK_REACH);
        i++) {
      total += probabilities[start + i];
      moment += i * probabilities[start + i];
    }
    return (float) (LOWEST_KEY + moment / total / LogSpectrum.BINS_PER_KEY);
  }
}
