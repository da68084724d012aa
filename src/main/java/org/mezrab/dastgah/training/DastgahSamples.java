package org.mezrab.dastgah.training;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Mode;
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

  /** A tonic on which the scale fits less than this share as well as on the best is mislabelled. */
  private static final double PLAUSIBLE = 0.8;

  private static final int ATTEMPTS = 4;

  private final List<Recording> recordings;
  private final Classes classes;
  private final List<String> labels;
  private final Augmentation augmentation;
  private final int version;
  private final List<Mode> modes;
  private final double[] modeChances;
  private final double[] chances;
  private final float[][] margins;

  /** The ways to a recording's pitch tracks: its own and, for a score, those of its renderings. */
  record Recording(GroundTruth groundTruth, List<Supplier<PitchTrack>> tracks) {}

  DastgahSamples(
      List<Recording> recordings, Classes classes, int version, Augmentation augmentation) {
    this.version = version;
    this.classes = classes;
    labels = classes.labels();
    modes = classes.modes().stream().flatMap(Optional::stream).toList();
    // The families get more nearly equal shares than the modes do.
    modeChances =
        modes.stream()
            .mapToDouble(
                mode ->
                    1
                        / Math.sqrt(
                            (double)
                                modes.stream()
                                    .filter(other -> other.family().equals(mode.family()))
                                    .count()))
            .toArray();
    this.recordings = recordings;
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
  private float margin(String truth, String other) {
    return (1
            + Arrays.stream(Level.values())
                .filter(level -> !classes.at(level, truth).equals(classes.at(level, other)))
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
    if (augmentation.invented() > 0 && !modes.isEmpty() && random.chance(augmentation.invented())) {
      Mode mode = modes.get(random.weighted(modeChances));
      TonicCandidates melody =
          vary(SyntheticMelody.in(mode, random), OptionalDouble.of(SyntheticMelody.TONIC), random);
      return sample(melody, mode.label(), near(melody, SyntheticMelody.TONIC));
    }
    Recording recording = recordings.get(random.weighted(chances));
    GroundTruth truth = recording.groundTruth;
    TonicCandidates melody = vary(random.pick(recording.tracks).get(), truth.tonic(), random);
    return sample(melody, truth.mode(), rightTonics(truth, melody));
  }

  /** A variant that has enough melody left, or else the track itself. */
  private TonicCandidates vary(PitchTrack track, OptionalDouble tonic, SeededRandom random) {
    double centre = tonic.orElseGet(() -> new TonicCandidates(track).key(0));
    PitchTrack tuned = tonic.isPresent() ? augmentation.retune(track, centre, random) : track;
    return Stream.generate(() -> new TonicCandidates(augmentation.apply(tuned, centre, random)))
        .limit(ATTEMPTS)
        .filter(variant -> variant.shortcoming().isEmpty())
        .findFirst()
        .orElseGet(() -> new TonicCandidates(track));
  }

  /** The features, [24, size], and the margins, [24, classes]. */
  private Sample sample(TonicCandidates melody, String label, IntPredicate rightTonic) {
    int truth = labels.indexOf(label);
    Matrix targets = new Matrix(TonicCandidates.COUNT, labels.size());
    for (int candidate = 0; candidate < TonicCandidates.COUNT; candidate++) {
      System.arraycopy(
          margins[truth], 0, targets.values(), candidate * labels.size(), labels.size());
      if (rightTonic.test(candidate)) {
        targets.values()[candidate * labels.size() + truth] = 0;
      }
    }
    return new Sample(melody.features(version), targets, TonicCandidates.COUNT);
  }

  private static IntPredicate near(TonicCandidates melody, double tonic) {
    return candidate -> Math.abs(MidiPitch.fold(melody.key(candidate) - tonic)) < NEAR;
  }

  /**
   * Without a known tonic the network chooses: among those that fit the mode's scale, or else among
   * the notes played. Annotators differ on the shahed, so since version 2 the same holds for a
   * tonic that was only derived from it, and on which the scale does not fit.
   */
  private IntPredicate rightTonics(GroundTruth truth, TonicCandidates melody) {
    Optional<Mode> mode = classes.mode(truth.mode());
    double[] fits = fits(melody, mode.map(Mode::scale).orElse(new int[] {0}));
    double best = fits[Vectors.argmax(fits)];
    if (truth.tonic().isPresent()) {
      IntPredicate given = near(melody, truth.tonic().getAsDouble());
      boolean certain = version == 1 || !truth.example().column("tonic_hz").isEmpty();
      if (certain
          || IntStream.range(0, fits.length)
              .filter(given)
              .anyMatch(candidate -> fits[candidate] >= PLAUSIBLE * best)) {
        return given;
      }
    }
    double enough = (mode.isPresent() ? 0.85 : 0.5) * best;
    return candidate -> fits[candidate] >= enough;
  }

  /** How much of a scale, in cents, is played above each candidate. */
  private static double[] fits(TonicCandidates melody, int[] scale) {
    double[] fits = new double[TonicCandidates.COUNT];
    Arrays.setAll(
        fits,
        candidate ->
            Arrays.stream(scale)
                .mapToDouble(
                    cents -> Math.sqrt(melody.time().atKey(melody.key(candidate) + cents / 100.0)))
                .sum());
    return fits;
  }
}
