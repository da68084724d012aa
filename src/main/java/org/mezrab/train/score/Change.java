package org.mezrab.train.score;

import org.apache.commons.math3.distribution.TDistribution;

/**
 * One metric of two models on the same recordings.
 *
 * @param error the standard error of the difference; infinite for one recording
 * @param freedom the degrees of freedom of that error, at least 1
 * @param lowerIsBetter true for a rate of errors
 */
public record Change(
    String metric, double before, double after, double error, int freedom, boolean lowerIsBetter) {
  /** Differences below this are rounding. */
  private static final double NEGLIGIBLE = 1e-9;

  /** The upper end of an interval of 95%. */
  private static final double QUANTILE = 0.975;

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

  /** The difference, with the sign that makes more better. */
  public double gain() {
    return lowerIsBetter ? -difference() : difference();
  }

  /** Half the width of the difference's 95% interval. */
  public double margin() {
    return new TDistribution(freedom).inverseCumulativeProbability(QUANTILE) * error;
  }

  /**
   * The chance that there is a gain on further recordings like these, by Student's t. It is one
   * half where nothing changed, or where one recording leaves the error unknown.
   */
  public double chanceOfGain() {
    return new TDistribution(freedom).cumulativeProbability(gain() / (error + NEGLIGIBLE));
  }

  /** Better or worse only if the whole interval is. */
  public Verdict verdict() {
    if (Math.abs(difference()) <= margin() + NEGLIGIBLE) {
      return Verdict.NO_CLEAR_CHANGE;
    }
    return gain() > 0 ? Verdict.BETTER : Verdict.WORSE;
  }
}
