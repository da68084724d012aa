package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;
import org.mezrab.train.data.Samples;

/** Variants of cached pitch tracks, with a margin for every pair of candidate tonic and class. */
final class DastgahSamples implements Samples {
  /** A pass over the data shows this many variants for each recording. */
  private static final int VARIANTS = 32;

  /** A candidate within this many semitones of the known tonic is right. */
  private static final double NEAR = 0.35;

  private static final int ATTEMPTS = 4;

  private final List<Recording> recordings;
  private final List<String> labels;
  private final Augmentation augmentation;
  private final double[] chances;
  private final float[][] margins;

  /** A recording's cached pitch tracks: its own and, for a score, those of its renderings. */
  record Recording(GroundTruth groundTruth, List<Path> tracks) {}

  DastgahSamples(List<Recording> recordings, List<String> labels, Augmentation augmentation) {
    this.recordings = recordings;
    this.labels = labels;
    this.augmentation = augmentation;
    // Rare classes are drawn more often, half-way to an equal share.
    Map<String, Double> totals =
        recordings.stream()
            .collect(
                Collectors.groupingBy(
                    r -> r.groundTruth.mode(),
                    Collectors.summingDouble(r -> r.groundTruth.weight())));
    chances =
        recordings.stream()
            .mapToDouble(
                r ->
                    r.groundTruth.weight()
                        / Math.sqrt(totals.getOrDefault(r.groundTruth.mode(), 1.0)))
            .toArray();
    margins = new float[labels.size()][labels.size()];
    for (int a = 0; a < labels.size(); a++) {
      for (int b = 0; b < labels.size(); b++) {
        margins[a][b] = margin(labels.get(a), labels.get(b));
      }
    }
  }

  /** A wrong tonic costs a quarter, and so does each level at which the class is wrong. */
  private static float margin(String truth, String other) {
    return (1
            + Arrays.stream(Level.values())
                .filter(level -> !level.of(truth).equals(level.of(other)))
                .count())
        / 4f;
  }

  @Override
  public long size() {
    return (long) VARIANTS * recordings.size();
  }

  @Override
  public int frames() {
    return TonicCandidates.COUNT;
  }

  @Override
  public Sample sample(long index, SeededRandom random) {
    Recording recording = recordings.get(random.weighted(chances));
    GroundTruth groundTruth = recording.groundTruth;
    PitchTrack track = PitchTracks.load(random.pick(recording.tracks));
    double centre = groundTruth.tonic().orElseGet(() -> new TonicCandidates(track).key(0));
    TonicCandidates candidates =
        Stream.generate(() -> new TonicCandidates(augmentation.apply(track, centre, random)))
            .limit(ATTEMPTS)
            .filter(c -> c.shortcoming().isEmpty())
            .findFirst()
            .orElseGet(() -> new TonicCandidates(track));
    int truth = labels.indexOf(groundTruth.mode());
    IntPredicate right = rightTonics(groundTruth, candidates);
    Matrix targets = new Matrix(TonicCandidates.COUNT, labels.size());
    for (int candidate = 0; candidate < TonicCandidates.COUNT; candidate++) {
      System.arraycopy(
          margins[truth], 0, targets.values(), candidate * labels.size(), labels.size());
      if (right.test(candidate)) {
        targets.values()[candidate * labels.size() + truth] = 0;
      }
    }
    return new Sample(candidates.features(), targets, TonicCandidates.COUNT);
  }

  /**
   * Without a known tonic the network chooses: among those that fit the mode's scale, or else among
   * the notes played.
   */
  private static IntPredicate rightTonics(GroundTruth groundTruth, TonicCandidates candidates) {
    if (groundTruth.tonic().isPresent()) {
      return candidate ->
          Math.abs(MidiPitch.fold(candidates.key(candidate) - groundTruth.tonic().getAsDouble()))
              < NEAR;
    }
    Optional<Mode> mode = ModeNames.parse(groundTruth.mode());
    int[] scale = mode.map(Mode::scale).orElse(new int[] {0});
    double[] fits =
        IntStream.range(0, TonicCandidates.COUNT)
            .mapToDouble(
                c ->
                    Arrays.stream(scale)
                        .mapToDouble(
                            cents ->
                                Math.sqrt(
                                    candidates.time().atKey(candidates.key(c) + cents / 100.0)))
                        .sum())
            .toArray();
    double enough = (mode.isPresent() ? 0.85 : 0.5) * fits[Vectors.argmax(fits)];
    return candidate -> fits[candidate] >= enough;
  }
}
