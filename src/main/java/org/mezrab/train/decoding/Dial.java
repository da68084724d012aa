package org.mezrab.train.decoding;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/**
 * One number of a task's decoding that can be fitted.
 *
 * @param key its name under {@code decoding}
 * @param metric the score that it should raise; the headline serves where the labels lack that one
 * @param values those that are tried
 * @param getter reads it from a model's settings
 * @param setter gives the settings with another value
 */
public record Dial<S extends Record>(
    String key,
    String metric,
    List<Double> values,
    ToDoubleFunction<S> getter,
    BiFunction<S, Double, S> setter) {
  /** The values for a threshold on a probability. */
  public static final List<Double> THRESHOLDS =
      List.of(0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9);
}
