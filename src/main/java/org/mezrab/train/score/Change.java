package org.mezrab.train.score;

/**
 * One metric of two models on the same recordings.
 *
 * @param margin half the width of the difference's 95% interval; infinite for one recording
 */
public record Change(String metric, double before, double after, double margin) {
  /** Differences below this are rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  /** What the interval says. */
  public enum Verdict {
    BETTER,
    WORSE,
    NO_CLEAR_CHANGE
  }

  /** After, less before. */
  public double difference() {
    return after - before;
  }

  /** Better or worse only if the whole interval is. */
  public Verdict verdict() {
    if (Math.abs(difference()) <= margin + NEGLIGIBLE) {
      return Verdict.NO_CLEAR_CHANGE;
    }
    return difference() > 0 ? Verdict.BETTER : Verdict.WORSE;
  }
}
