package org.mezrab.dastgah.baselines;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/**
 * A plain baseline: the class whose four nearest square-root pitch-class histograms, each at its
 * best rotation, are nearest.
 */
final class NearestHistograms {
  private static final int NEIGHBOURS = 4;

  private NearestHistograms() {}

  static Function<Clip, String> fit(List<Baselines.Known> training) {
    Map<String, List<double[]>> classes =
        training.stream()
            .collect(
                Collectors.groupingBy(
                    Baselines.Known::mode,
                    TreeMap::new,
                    Collectors.mapping(
                        known -> histogram(known.clip().track()), Collectors.toList())));
    return clip -> {
      double[] query = histogram(clip.track());
      double[] nearness =
          classes.values().stream()
              .mapToDouble(
                  examples ->
                      -examples.stream()
                          .mapToDouble(example -> -overlap(query, example))
                          .sorted()
                          .limit(NEIGHBOURS)
                          .average()
                          .orElseThrow())
              .toArray();
      return List.copyOf(classes.keySet()).get(Vectors.argmax(nearness));
    };
  }

  private static double[] histogram(PitchTrack track) {
    PitchClassHistogram histogram = PitchClassHistogram.of(track, 0).smooth(20);
    double total =
        IntStream.range(0, PitchClassHistogram.SIZE).mapToDouble(histogram::at).sum() + 1e-12;
    return IntStream.range(0, 2 * PitchClassHistogram.SIZE)
        .mapToDouble(i -> Math.sqrt(histogram.at(i) / total))
        .toArray();
  }

  /** The histograms hold two turns of the octave, so that a rotation is an offset. */
  private static double overlap(double[] a, double[] b) {
    double best = 0;
    for (int rotation = 0; rotation < PitchClassHistogram.SIZE; rotation++) {
      double sum = 0;
      for (int i = 0; i < PitchClassHistogram.SIZE; i++) {
        sum += a[i] * b[i + rotation];
      }
      best = Math.max(best, sum);
    }
    return best;
  }
}
