package org.mezrab.chord.model;

import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Quality;
import org.mezrab.model.Model;

/**
 * A chord model's classes. The first 12 × {@code qualities} go root by root, from C, and move with
 * a transposition. The rest have no root: N, X and free labels.
 */
public final class Vocabulary {
  /** The 25 published classes. */
  public static final Vocabulary MAJOR_MINOR = of(templates("maj min"), List.of("N"));

  /** The 170 published classes. */
  public static final Vocabulary LARGE =
      of(
          templates("min maj dim aug min6 maj6 min7 minmaj7 maj7 7 dim7 hdim7 sus2 sus4"),
          List.of("X", "N"));

  private final List<String> labels;
  private final int qualities;
  private final List<Chord> chords;

  /** The chords are those of the first labels. */
  private Vocabulary(List<String> labels, List<Chord> chords) {
    this.labels = List.copyOf(labels);
    this.chords = chords;
    qualities = chords.size() / 12;
  }

  /** A model's classes, checked. */
  public static Vocabulary of(Model<ChordSettings> model) {
    List<String> labels = model.labels();
    int rooted = 12 * model.settings().qualities();
    List<Chord> chords =
        labels.stream()
            .limit(rooted)
            .map(label -> Harte.parse(label).orElse(Chord.UNKNOWN))
            .toList();
    model.require(labels.lastIndexOf("N") >= rooted && chords.stream().allMatch(Chord::hasRoot));
    return new Vocabulary(labels, chords);
  }

  private static List<Chord> templates(String shorthands) {
    return Pattern.compile(" ")
        .splitAsStream(shorthands)
        .map(name -> Chord.of(0, Quality.named(name).orElseThrow()))
        .toList();
  }

  private static Vocabulary of(List<Chord> templates, List<String> rootless) {
    List<Chord> chords =
        IntStream.range(0, 12)
            .boxed()
            .flatMap(root -> templates.stream().map(chord -> chord.transpose(root)))
            .toList();
    Stream<String> rooted = chords.stream().map(Chord::toString);
    return new Vocabulary(Stream.concat(rooted, rootless.stream()).toList(), chords);
  }

  /**
   * Classes for the given labels: every transposition of each chord, without its bass, and each
   * other label as it is.
   *
   * @param free whether to take no label for a chord
   */
  public static Vocabulary from(Collection<String> found, boolean free) {
    Set<Chord> templates =
        new TreeSet<>(Comparator.comparingInt(Chord::root).thenComparingInt(Chord::notes));
    Set<String> rootless = new TreeSet<>(Set.of("N"));
    for (String label : found) {
      Optional<Chord> chord = free ? Optional.empty() : Harte.parse(label);
      if (chord.isPresent() && chord.get().hasRoot()) {
        templates.add(chord.get().over(0).transpose(-chord.get().semitone()));
      } else {
        rootless.add(chord.map(Chord::toString).orElse(label));
      }
    }
    return of(List.copyOf(templates), List.copyOf(rootless));
  }

  public List<String> labels() {
    return labels;
  }

  public int qualities() {
    return qualities;
  }

  public int size() {
    return labels.size();
  }

  /** The class of N. */
  public int none() {
    return labels.indexOf("N");
  }

  /** The chord of a class that has a root. */
  public Optional<Chord> chord(int index) {
    return index < chords.size() ? Optional.of(chords.get(index)) : Optional.empty();
  }

  /** Whether some roots are koron or sori. */
  public boolean hasQuarterTones() {
    return chords.stream().anyMatch(chord -> chord.root() % 2 != 0);
  }

  /** Whether some classes are not chords. */
  public boolean hasFreeLabels() {
    return labels.stream()
        .skip(chords.size())
        .anyMatch(label -> !label.equals("N") && !label.equals("X"));
  }

  /** The class after a transposition; one without a root stays. */
  public int transpose(int index, int semitones) {
    return index >= 0 && index < chords.size()
        ? Math.floorMod(index + semitones * qualities, chords.size())
        : index;
  }

  /**
   * A label's class, or -1 if it has none, in which case training leaves its frames out. A chord
   * that is no class falls back on the largest class whose notes it contains, and then on X.
   */
  public int indexOf(String label) {
    int verbatim = labels.indexOf(label);
    Optional<Chord> parsed = Harte.parse(label);
    if (verbatim >= 0 || parsed.isEmpty()) {
      return verbatim;
    }
    Chord chord = parsed.get();
    if (!chord.hasRoot()) {
      return labels.indexOf(chord.toString());
    }
    return IntStream.range(0, chords.size())
        .filter(
            i ->
                chords.get(i).root() == chord.root()
                    && (chords.get(i).notes() & ~chord.notes()) == 0)
        .boxed()
        .max(Comparator.comparingInt(i -> Integer.bitCount(chords.get(i).notes())))
        .orElse(labels.indexOf("X"));
  }
}
