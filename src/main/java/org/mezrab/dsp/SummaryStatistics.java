package org.mezrab.dsp;

import org.apache.commons.math3.stat.StatUtils;

/** The middle and the spread of some values; the deviation is that of a sample. */
public record SummaryStatistics(
    double mean, double median, double deviation, double least, double most) {
  /** The statistics of at least one value. */
  public static SummaryStatistics of(double[] values) {
    return new SummaryStatistics(
        StatUtils.mean(values),
        Vectors.quantile(values, 0.5),
        Math.sqrt(StatUtils.variance(values)),
        StatUtils.min(values),
        StatUtils.max(values));
  }
}
