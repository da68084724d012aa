package org.mezrab.dastgah.format;

import java.util.List;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;

/** Operations on lists of keys and on histograms round the octave, as ONNX operators on doubles. */
final class PitchOnnx {
  private static final int STEPS = PitchClassHistogram.SIZE;

  /** Above every key and every time. */
  private static final double HUGE = 1e9;

  /** Stands in for a divisor of 0. It is a float too, since OpenVINO computes doubles as floats. */
  static final double TINY = Float.MIN_NORMAL;

  /** So many rounds of so many steps tell apart any two doubles of a list. */
  private static final int SEARCH_ROUNDS = 10;

  private static final int SEARCH_STEPS = 64;

  private PitchOnnx() {}

  /** Intervals within half an octave of zero. */
  static Tensor fold(Tensor semitones) {
    return semitones.minus(semitones.over(12).plus(0.5).floor().times(12));
  }

  /** 1 for true, and 0 for false. */
  static Tensor count(Tensor condition) {
    return condition.cast(ElementType.DOUBLE);
  }

  /** The length of a list, as a list of one number. */
  static Tensor length(Tensor list) {
    return list.size(0).cast(ElementType.DOUBLE);
  }

  /** Each item's predecessor; 0 for the first. */
  static Tensor previous(Tensor list) {
    return list.shifted(1, 0, -1);
  }

  /** Each item's successor; 0 for the last. */
  static Tensor next(Tensor list) {
    return list.shifted(1, 0, 1);
  }

  /** The interval from each key to the next; 0 for the last. */
  static Tensor intervals(Tensor keys) {
    return keys.slice(0, 1, OnnxGraph.END).minus(keys.slice(0, 0, -1)).pad(1, 0, 0, 1);
  }

  /** The seconds from each end to the next start; very many for the last. */
  static Tensor gaps(Tensor starts, Tensor ends) {
    Tensor never = starts.graph().constant(ElementType.DOUBLE, i -> HUGE, 1);
    return Tensor.concat(0, List.of(starts.slice(0, 1, OnnxGraph.END), never)).minus(ends);
  }

  /**
   * A condition that holds for the first item if it held for none, since runtimes differ on empty
   * lists.
   */
  static Tensor orFirst(Tensor condition) {
    Tensor none = count(condition).sum(0).isEqualTo(0);
    return condition.or(none.and(condition.indices(0).isEqualTo(0)));
  }

  /** As {@link Vectors#quantile}, over the values above 0. */
  static Tensor quantile(Tensor values, double share) {
    Tensor counted = values.isAbove(0);
    Tensor last = count(counted).sum(0).minus(1).max(0);
    Tensor place = last.times(share);
    Tensor below = place.floor();
    Tensor neighbours =
        inRisingOrder(
            values.where(counted, values.number(HUGE)),
            Tensor.concat(0, List.of(below, below.plus(1).min(last))),
            values.largest(0));
    Tensor lower = neighbours.slice(0, 0, 1);
    Tensor upper = neighbours.slice(0, 1, 2);
    return lower.plus(place.minus(below).times(upper.minus(lower)));
  }

  /**
   * The values, from 0 to a limit, that would stand at some places if a list were sorted. OpenVINO
   * cannot sort a list of unknown length, so each is found by a search: a lower bound is raised by
   * ever smaller steps, as far as no more values lie under it than the place allows.
   */
  private static Tensor inRisingOrder(Tensor values, Tensor places, Tensor limit) {
    Tensor allowed = places.reshape(-1, 1, 1);
    Tensor multiples = values.graph().constant(ElementType.DOUBLE, i -> i, SEARCH_STEPS, 1);
    Tensor bounds = allowed.times(0);
    Tensor step = limit;
    for (int round = 0; round < SEARCH_ROUNDS; round++) {
      step = step.over(SEARCH_STEPS);
      Tensor tried = bounds.plus(step.times(multiples)); // [places, steps, 1]
      Tensor tooHigh = count(values.isBelow(tried)).sum(2).isAbove(allowed);
      bounds = bounds.where(tooHigh, tried).largest(1);
    }
    return values.number(HUGE).where(values.isBelow(bounds), values).smallest(2).reshape(-1);
  }

  /** How each key is shared between the steps of a histogram, [keys, 120]. */
  static Tensor shares(Tensor keys, Tensor origin) {
    Tensor places = fold(keys.minus(origin)).times(STEPS / 12.0).withAxis(1);
    Tensor distances =
        places.minus(keys.graph().constant(ElementType.DOUBLE, step -> step, STEPS)).abs();
    return distances.min(distances.from(STEPS).abs()).from(1).max(0);
  }

  /** Histograms, [any, 120], under a Gaussian. */
  static Tensor smooth(Tensor histograms, double cents) {
    Tensor kernel =
        histograms
            .graph()
            .constant(
                ElementType.DOUBLE,
                distance -> PitchClassHistogram.spread(Math.min(distance, STEPS - distance), cents),
                STEPS);
    Tensor steps = kernel.indices(0);
    return histograms.dot(kernel.gather(0, steps.minus(steps.withAxis(1)).abs()));
  }

  /** At each step of some histograms, the one at a distance round the octave. */
  static Tensor turned(Tensor histograms, int distance) {
    return histograms.gather(
        -1,
        histograms
            .graph()
            .constant(ElementType.LONG, step -> Math.floorMod(step + distance, STEPS), STEPS));
  }

  /** Whether each step is a local maximum that reaches a share of the highest. */
  static Tensor isPeak(Tensor histogram, double share) {
    return histogram
        .isBelow(histogram.largest(-1).times(share))
        .not()
        .and(histogram.isAbove(turned(histogram, -1)))
        .and(histogram.isBelow(turned(histogram, 1)).not());
  }

  /** For each step, the semitones from the origin to the top of a peak there. */
  static Tensor peakPlaces(Tensor histogram) {
    Tensor offsets = histogram.parabolicOffset(turned(histogram, -1), turned(histogram, 1));
    return offsets
        .plus(histogram.graph().constant(ElementType.DOUBLE, step -> step, STEPS))
        .times(12)
        .over(STEPS);
  }
}
