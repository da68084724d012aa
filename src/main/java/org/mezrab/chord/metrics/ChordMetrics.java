package org.mezrab.chord.metrics;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Labels;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.train.score.AnnotationChoice;
import org.mezrab.train.score.ClassMean;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Pairing;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

/**
 * Weighted chord symbol recall under each {@link Comparison}, and the segmentation scores.
 *
 * <p>Conventions: segments are contiguous. The estimate is cut, or padded with N, to the
 * reference's span. A song's score is the share of its comparable time that is right, and a set's
 * is the mean of those, weighted by the songs' lengths. With free labels, {@code accuracy} (equal
 * text or equal chord) replaces the chord rules. {@code quality_recall} is the mean, over the
 * references' ten commonest qualities, of the share of their time with the right root and quality.
 * {@code sevenths_as_triads} is the sevenths score that the estimate would get if it named triads
 * alone, which shows whether its sevenths help.
 */
public final class ChordMetrics {
  private static final String ACCURACY = "accuracy";
  private static final String AS_TRIADS = "_as_triads";
  private static final int COMMONEST = 10;

  /** The semitones of the widest fifth, and the bits of a chord's notes up to that. */
  private static final int FIFTH = 8;

  private static final int UP_TO_FIFTH = (1 << (FIFTH + 1)) - 1;

  private static final List<String> QUALITIES =
      Arrays.stream(Quality.values()).map(Quality::shorthand).toList();
  private static final Scoring CHORDS =
      new Scoring(
          ChordModel.TASK,
          List.of(Comparison.MAJMIN.key(), Comparison.SEVENTHS.key(), Comparison.ROOT.key()),
          Set.of(),
          QUALITIES,
          List.of(
              new ClassMean("quality_recall", ClassMean.Statistic.RECALL, QUALITIES, COMMONEST)),
          /* oneClassPerFile= */ false);
  private static final Scoring FREE_LABELS =
      new Scoring(
          ChordModel.TASK,
          List.of(ACCURACY),
          Set.of(),
          QUALITIES,
          List.of(),
          /* oneClassPerFile= */ false);

  private ChordMetrics() {}

  private record Overlap(String reference, String estimate, double seconds) {}

  /** Scores one song. Without any estimate, every score is zero. */
  public static FileScores evaluate(
      String name, List<Segment> reference, List<Segment> given, boolean free) {
    double from = reference.get(0).start();
    double to = reference.get(reference.size() - 1).end();
    List<Segment> estimate = Segment.span(given, from, to);
    Map<String, Optional<Chord>> parsed = new HashMap<>();
    Function<String, Optional<Chord>> chord = label -> parsed.computeIfAbsent(label, Harte::parse);
    Function<String, Object> identity =
        label ->
            chord
                .apply(label)
                .<Object>map(c -> new Chord(c.root(), c.foldedTones(), c.bass()))
                .orElse(label);
    List<Overlap> overlaps = overlaps(reference, estimate);
    Map<String, Double> values = new LinkedHashMap<>();
    if (free) {
      values.put(
          ACCURACY,
          recall(
              overlaps,
              o -> true,
              o -> identity.apply(o.reference).equals(identity.apply(o.estimate))));
    } else {
      values.putAll(recalls(overlaps, chord));
    }
    double under =
        1
            - hammingDistance(Segment.merge(estimate, identity), Segment.merge(reference, identity))
                / (to - from);
    double over =
        1
            - hammingDistance(Segment.merge(reference, identity), Segment.merge(estimate, identity))
                / (to - from);
    values.put("underseg", under);
    values.put("overseg", over);
    values.put("seg", Math.min(under, over));
    if (given.isEmpty()) {
      values.replaceAll((key, value) -> 0.0);
    }
    List<Confusion.Cell> cells =
        overlaps.stream()
            .flatMap(
                o ->
                    free
                        ? Stream.of(new Confusion.Cell(o.reference, o.estimate, o.seconds))
                        : cells(reference(o, chord), estimate(o, chord), o.seconds))
            .toList();
    return new FileScores(name, to - from, values, Map.of(), Confusion.merged(cells));
  }

  /** The recall under each rule. Beside each sevenths score stands that of the triads alone. */
  private static Map<String, Double> recalls(
      List<Overlap> overlaps, Function<String, Optional<Chord>> parser) {
    Map<String, Double> recalls = new LinkedHashMap<>();
    for (Comparison rule : Comparison.values()) {
      Predicate<Overlap> counts = o -> rule.counts(reference(o, parser));
      recalls.put(
          rule.key(),
          recall(overlaps, counts, o -> rule.matches(reference(o, parser), estimate(o, parser))));
      if (rule == Comparison.SEVENTHS || rule == Comparison.SEVENTHS_INV) {
        recalls.put(
            rule.key() + AS_TRIADS,
            recall(
                overlaps,
                counts,
                o -> rule.matches(reference(o, parser), triad(estimate(o, parser)))));
      }
    }
    return recalls;
  }

  /** A chord without its sixth or seventh. If that was in the bass, the root takes its place. */
  private static Chord triad(Chord chord) {
    return chord.hasRoot()
        ? new Chord(
            chord.root(), chord.notes() & UP_TO_FIFTH, chord.bass() > FIFTH ? 0 : chord.bass())
        : chord;
  }

  private static Chord reference(Overlap overlap, Function<String, Optional<Chord>> parser) {
    return parser.apply(overlap.reference).orElseThrow();
  }

  /** An estimate that is no chord matches nothing. */
  private static Chord estimate(Overlap overlap, Function<String, Optional<Chord>> parser) {
    return parser.apply(overlap.estimate).orElse(Chord.UNKNOWN);
  }

  /** The scores of a set of songs. */
  public static Scores total(List<FileScores> songs) {
    boolean free = songs.stream().anyMatch(song -> song.values().containsKey(ACCURACY));
    return (free ? FREE_LABELS : CHORDS).total(songs);
  }

  /**
   * Scores label files against one another. A last label without an end lasts as long as the other
   * file.
   */
  public static Scores compare(
      Path reference, Path estimate, AnnotationChoice choice, boolean free, Feedback feedback) {
    return total(
        Parallel.map(
            "Scoring",
            Pairing.of(reference, estimate, LabelFiles.EXTENSIONS, feedback),
            pair -> compare(pair, choice, free, feedback),
            feedback));
  }

  private static FileScores compare(
      Pairing pair, AnnotationChoice choice, boolean free, Feedback feedback) {
    LabelFiles.Kind kind = free ? LabelFiles.Kind.FREE : LabelFiles.Kind.CHORDS;
    Labels reference = LabelFiles.open(pair.reference(), choice.reference(), kind, feedback);
    Optional<Labels> estimate =
        pair.readEstimate(
            file -> LabelFiles.open(file, choice.estimate(), kind, feedback), feedback);
    List<Segment> truth = reference.until(estimate.map(Labels::end).orElse(0.0), feedback);
    double end = truth.get(truth.size() - 1).end();
    return evaluate(
        pair.name(),
        truth,
        estimate.map(labels -> labels.until(end, feedback)).orElse(List.of()),
        free);
  }

  /** The nearest of the large vocabulary's qualities, or N or X. */
  public static String quality(Chord chord) {
    if (!chord.hasRoot()) {
      return chord.toString();
    }
    return Quality.COMMON.stream()
        .filter(q -> (q.mask() & ~chord.notes()) == 0)
        .max(Comparator.comparingInt(q -> Integer.bitCount(q.mask())))
        .map(Quality::shorthand)
        .orElse("X");
  }

  private static Stream<Confusion.Cell> cells(Chord reference, Chord estimate, double seconds) {
    if (reference.hasRoot() && estimate.hasRoot() && reference.root() != estimate.root()) {
      return Stream.of(
          new Confusion.Cell(quality(reference), Confusion.OTHER_ROOT, seconds),
          new Confusion.Cell(Confusion.OTHER_ROOT, quality(estimate), seconds));
    }
    return Stream.of(new Confusion.Cell(quality(reference), quality(estimate), seconds));
  }

  private static double recall(
      List<Overlap> overlaps, Predicate<Overlap> counts, Predicate<Overlap> right) {
    double total = overlaps.stream().filter(counts).mapToDouble(Overlap::seconds).sum();
    return total == 0
        ? 0
        : overlaps.stream().filter(counts.and(right)).mapToDouble(Overlap::seconds).sum() / total;
  }

  private static List<Overlap> overlaps(List<Segment> reference, List<Segment> estimate) {
    List<Overlap> overlaps = new ArrayList<>();
    walk(
        reference,
        estimate,
        (r, e) -> overlaps.add(new Overlap(r.label(), e.label(), shared(r, e))));
    return overlaps;
  }

  /**
   * The directional Hamming distance: the seconds of each segment outside its longest overlap with
   * another.
   */
  private static double hammingDistance(List<Segment> segments, List<Segment> others) {
    Map<Segment, Double> longest = new LinkedHashMap<>();
    walk(
        segments,
        others,
        (segment, other) -> longest.merge(segment, shared(segment, other), Math::max));
    return longest.entrySet().stream()
        .mapToDouble(entry -> entry.getKey().duration() - entry.getValue())
        .sum();
  }

  /** Visits every pair of segments that overlap. */
  private static void walk(
      List<Segment> first, List<Segment> second, BiConsumer<Segment, Segment> visitor) {
    int i = 0;
    int j = 0;
    while (i < first.size() && j < second.size()) {
      visitor.accept(first.get(i), second.get(j));
      double end = Math.min(first.get(i).end(), second.get(j).end());
      i += first.get(i).end() == end ? 1 : 0;
      j += second.get(j).end() == end ? 1 : 0;
    }
  }

  private static double shared(Segment a, Segment b) {
    return Math.min(a.end(), b.end()) - Math.max(a.start(), b.start());
  }
}
