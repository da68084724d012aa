package org.mezrab.melody.features;

import org.mezrab.annotation.PraatText;
import org.mezrab.io.TextFiles;

/** Praat's Pitch and PitchTier, in their long, short and spreadsheet forms. */
final class PraatPitch {
  private static final String PITCH = "Pitch";
  private static final String TIER = "PitchTier";

  private PraatPitch() {}

  /** Whether a Praat file holds pitches. */
  static boolean holdsPitch(PraatText text) {
    return text.objectClass().equals(PITCH) || text.objectClass().equals(TIER);
  }

  static MelodyLabels read(PraatText text) {
    if (!holdsPitch(text)) {
      throw text.fault(
          "a Praat "
              + TextFiles.quote(text.objectClass())
              + ", where a Pitch or a PitchTier is needed");
    }
    text.skip(2); // The first and the last time.
    PitchFrames frames = new PitchFrames();
    int count = text.count();
    if (text.objectClass().equals(TIER)) {
      for (int i = 0; i < count; i++) {
        frames.add(text.number(), Double.NaN, text.number(), text::fault);
      }
      return frames.labels(frames.step());
    }
    double step = text.number();
    double first = text.number();
    double ceiling = text.number();
    text.skip(1); // The most candidates that a frame may have.
    for (int i = 0; i < count; i++) {
      double hz = chosenCandidate(text);
      frames.add(first + i * step, Double.NaN, hz < ceiling ? hz : 0, text::fault);
    }
    return frames.labels(step);
  }

  /**
   * A frame is an intensity, and pairs of a frequency and a strength. Praat's choice comes first.
   */
  private static double chosenCandidate(PraatText text) {
    text.skip(1);
    double hz = 0;
    int candidates = text.count();
    for (int i = 0; i < candidates; i++) {
      double frequency = text.number();
      text.skip(1);
      hz = i == 0 ? frequency : hz;
    }
    return hz;
  }
}
