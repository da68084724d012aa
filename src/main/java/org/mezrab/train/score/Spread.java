package org.mezrab.train.score;

import org.apache.commons.math3.stat.StatUtils;
import org.mezrab.dsp.Vectors;

/** The middle and the spread of some values; the deviation is that of a sample. */
public record Spread(double mean, double median, double deviation, double least, double most) {
  /** The statistics of at least one value. */
  public static Spread of(double[] values) {
    return new Spread(
        StatUtils.mean(values),
        Vectors.quantile(values, 0.5),
        Math.sqrt(StatUtils.variance(values)),
        StatUtils.min(values),
        StatUtils.max(values));
  }
}
