package org.mezrab.notation.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.Vectors;
import org.mezrab.notation.KeySignature;

/**
 * From timed notes to a {@link Sheet}. The melody's median note is an eighth, and every other note
 * gets the value that is nearest to its length on a logarithmic scale.
 */
public final class FreeRhythm {
  /** A silence of so many seconds is a breath, and ends a phrase. */
  private static final double BREATH = 0.3;

  /**
   * So does a plain note that is left to ring for so many eighths, and at least so many seconds.
   */
  private static final double RINGING_EIGHTHS = 4;

  private static final double RINGING_SECONDS = 1;

  /** A note of fewer seconds is an ornament, if it leads into one that is so many times as long. */
  private static final double LONGEST_GRACE = 0.1;

  private static final double MAIN_NOTE_RATIO = 2;

  /** The eighth of a melody without notes, in seconds. */
  private static final double USUAL_EIGHTH = 0.25;

  private final List<Sheet.Played> notes;
  private final double eighth;

  private FreeRhythm(List<Sheet.Played> notes) {
    this.notes = notes;
    double[] lengths =
        IntStream.range(0, notes.size())
            .filter(i -> !isGrace(i))
            .mapToDouble(this::length)
            .toArray();
    eighth =
        lengths.length == 0
            ? USUAL_EIGHTH
            : Math.max(LONGEST_GRACE, Vectors.quantile(lengths, 0.5));
  }

  /** Writes notes down, which are in order of time and do not overlap. */
  public static Sheet write(List<Sheet.Played> notes, KeySignature signature) {
    FreeRhythm rhythm = new FreeRhythm(notes);
    List<Sheet.Phrase> phrases = new ArrayList<>();
    List<Sheet.Written> phrase = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      phrase.add(new Sheet.Written(notes.get(i), rhythm.value(i)));
      if (rhythm.endsPhrase(i)) {
        phrases.add(new Sheet.Phrase(phrase));
        phrase.clear();
      }
    }
    return new Sheet(signature, phrases, rhythm.eighth);
  }

  private boolean isBeforeBreath(int i) {
    return i == notes.size() - 1 || notes.get(i + 1).start() - notes.get(i).end() >= BREATH;
  }

  /** Within a phrase, a note lasts until the next one. */
  private double length(int i) {
    return (isBeforeBreath(i) ? notes.get(i).end() : notes.get(i + 1).start())
        - notes.get(i).start();
  }

  private boolean endsPhrase(int i) {
    boolean rings =
        !notes.get(i).tremolo() && length(i) >= Math.max(RINGING_SECONDS, RINGING_EIGHTHS * eighth);
    return isBeforeBreath(i) || rings;
  }

  /** The last of a run of quick notes is no ornament, so the note before it must be longer too. */
  private boolean isGrace(int i) {
    if (isBeforeBreath(i) || notes.get(i).tremolo() || length(i) >= LONGEST_GRACE) {
      return false;
    }
    double least = MAIN_NOTE_RATIO * length(i);
    return length(i + 1) >= least && (i == 0 || isBeforeBreath(i - 1) || length(i - 1) >= least);
  }

  private Sheet.Value value(int i) {
    if (isGrace(i)) {
      return Sheet.Value.GRACE;
    }
    long doublings = Math.round(Math.log(length(i) / eighth) / Math.log(2));
    if (doublings < 0) {
      return Sheet.Value.SIXTEENTH;
    }
    return doublings == 0
        ? Sheet.Value.EIGHTH
        : doublings == 1 ? Sheet.Value.QUARTER : Sheet.Value.HALF;
  }
}
