package org.mezrab.notation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * One name for each of the 24 quarter tones: that which is nearest to a point on the {@linkplain
 * PitchName#fifths line of fifths}. With the point among a scale's notes, each degree has a letter
 * of its own, and a neutral step is a koron unless the letters call for a sori.
 *
 * @param centre the point, in fifths above C
 */
record Spelling(double centre) {
  /** The middle of the usual keys, such as Shur on D and G, and Mahur on C. */
  private static final double USUAL_CENTRE = 1;

  /** How strongly the usual keys attract the centre, beside 1 for the scale's own notes. */
  private static final double ATTRACTION = 0.1;

  /** Centres are tried up to this many fifths from the usual one. */
  private static final int REACH = 8;

  /** The spelling that keeps the names of some degrees closest together. */
  static Spelling of(List<Degree> degrees) {
    return IntStream.rangeClosed(-2 * REACH, 2 * REACH)
        .mapToObj(halves -> new Spelling(USUAL_CENTRE + halves / 2.0))
        .min(Comparator.comparingDouble(spelling -> spelling.cost(degrees)))
        .orElseThrow();
  }

  private double cost(List<Degree> degrees) {
    double votes = degrees.stream().mapToDouble(Degree::vote).sum();
    double cost = ATTRACTION * remoteness() * remoteness();
    for (Degree degree : degrees) {
      double distance = name(degree.step()).fifths() - centre;
      cost += degree.vote() / votes * distance * distance;
    }
    return cost;
  }

  /** How many fifths it lies from the usual keys. */
  double remoteness() {
    return Math.abs(centre - USUAL_CENTRE);
  }

  /** The name of a quarter tone, from 0 for C to 23. */
  PitchName name(int step) {
    return PitchName.ALL.stream()
        .filter(name -> name.step() == step)
        .min(Comparator.comparingDouble(name -> Math.abs(name.fifths() - centre)))
        .orElseThrow();
  }
}
