package org.mezrab.annotation;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A major or minor key.
 *
 * @param tonic in semitones above C
 */
public record Key(int tonic, boolean minor) {
  /**
   * How well a major, a minor and a diminished triad on each degree, from the tonic up, speak for a
   * major key. Borrowed chords and secondary dominants count a little.
   */
  private static final double[][] IN_MAJOR = {
    {3, 0, 0.6, 0.3, 0.6, 2, 0, 2, 0.3, 0.4, 0.9, 0.1},
    {0, 0, 1.6, 0, 1.5, 0.6, 0, 0.4, 0, 1.7, 0, 0.2},
    {0.2, 0.4, 0.2, 0.4, 0.2, 0, 0.6, 0, 0.4, 0, 0, 1.2}
  };

  /** The same for a minor key. */
  private static final double[][] IN_MINOR = {
    {0.2, 0.3, 0.4, 1.4, 0, 0.8, 0, 2, 1.6, 0, 1.4, 0},
    {3.2, 0, 0.4, 0, 0, 1.9, 0, 1.5, 0, 0, 0.2, 0},
    {0.2, 0, 1.4, 0, 0.2, 0.2, 0.6, 0, 0.2, 0.4, 0, 1.2}
  };

  /** The last chord counts as this share of the whole piece more. */
  private static final double ENDING = 0.05;

  /** The letters in the order of fifths. */
  private static final String LETTERS = "FCGDAEB";

  /** The key that some chords are most at home in; none if no label has a root. */
  public static Optional<Key> estimate(List<Segment> labels) {
    List<Segment> chords =
        labels.stream()
            .filter(each -> Harte.parse(each.label()).filter(Chord::hasRoot).isPresent())
            .toList();
    if (chords.isEmpty()) {
      return Optional.empty();
    }
    Map<Chord, Double> seconds = new LinkedHashMap<>();
    chords.forEach(each -> seconds.merge(Harte.chord(each.label()), each.duration(), Double::sum));
    double total = chords.stream().mapToDouble(Segment::duration).sum();
    seconds.merge(Harte.chord(chords.get(chords.size() - 1).label()), ENDING * total, Double::sum);
    return IntStream.range(0, 24)
        .mapToObj(i -> new Key(i % 12, i >= 12))
        .max(Comparator.comparingDouble(key -> key.fit(seconds)));
  }

  private double fit(Map<Chord, Double> seconds) {
    double fit = 0;
    for (Map.Entry<Chord, Double> entry : seconds.entrySet()) {
      Chord chord = entry.getKey();
      double[][] table = minor ? IN_MINOR : IN_MAJOR;
      int degree = Math.floorMod(chord.semitone() - tonic, 12);
      int triad = chord.has(4) || !chord.has(3) ? 0 : chord.has(7) ? 1 : 2;
      fit += entry.getValue() * table[triad][degree];
    }
    return fit;
  }

  /**
   * The tonic's place on the line of fifths, from C, in the spelling with the simpler signature.
   */
  private int tonicInFifths() {
    return nearest(tonic, minor ? -3 : -5);
  }

  /** The spelling of a pitch class among the twelve that begin at a place on the line of fifths. */
  private static int nearest(int semitone, int flattest) {
    return flattest + Math.floorMod(7 * semitone - flattest, 12);
  }

  /**
   * The place on the line of fifths of a chord's root as it is printed. Outside the scale, a major
   * chord is spelt as a lowered degree and a diminished one as a raised degree, as they are used.
   */
  int spell(Chord chord) {
    boolean leads = chord.has(3) && !chord.has(4) && !chord.has(7);
    int flattest = leads ? (minor ? -3 : -2) : chord.has(4) ? -6 : -5;
    return simplified(nearest(chord.semitone(), tonicInFifths() + flattest));
  }

  /** Like a lead sheet, this prefers B to Cb, F to E#, and G to F##. */
  private static int simplified(int fifths) {
    return fifths < -6 ? fifths + 12 : fifths > 10 ? fifths - 12 : fifths;
  }

  /** The name that a lead sheet has for a place on the line of fifths. */
  static String noteName(int fifths) {
    int simple = simplified(fifths);
    String sign = simple < -1 ? "b" : simple > 5 ? "#" : "";
    return LETTERS.charAt(Math.floorMod(simple + 1, LETTERS.length())) + sign;
  }

  /** Such as "F# minor". */
  @Override
  public String toString() {
    return noteName(tonicInFifths()) + (minor ? " minor" : " major");
  }
}
