package org.mezrab.notation;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;

/**
 * The sets of notes that the Persian modes use, each at one pitch. Sliding them over the degrees of
 * a recording shows which degrees are on the semitones, and so finds its tuning. Weight alone
 * cannot, since in Segah the korons are played most.
 */
enum ScaleTemplate {
  MAHUR("C D E F G A B"),
  SHUR("G Ap Bb C D Eb F"),
  SHUR_WITH_NEUTRAL_SIXTH("G Ap Bb C D Ep F"),
  SEGAH("F G Ap Bb C Dp Ep"),
  HOMAYUN("G Ap B C D Eb F"),
  HOMAYUN_WITH_NEUTRAL_SIXTH("G Ap B C D Ep F"),
  CHAHARGAH("G Ap B C D Ep F#");

  /** A template is tried at this many pitches in the octave, 5 cents apart. */
  private static final int SHIFTS = 240;

  /** How far, in semitones, a degree usually lies from its note. Korons vary more. */
  private static final double SPREAD = 0.12;

  private static final double NEUTRAL_SPREAD = 0.16;

  /** How well a degree fits when it is on a koron, and when it is on no note; a semitone is 1. */
  private static final double NEUTRAL_FIT = 0.6;

  private static final double STRAY_FIT = 0.02;

  /** Of two templates that fit a few notes alike, that with fewer korons wins. In nats. */
  private static final double NEUTRAL_COST = 0.1;

  /** Of two tunings that fit alike, that nearer to A = 440 Hz wins. In nats for each semitone. */
  private static final double DETUNING_COST = 0.02;

  private final String notes;

  ScaleTemplate(String notes) {
    this.notes = notes;
  }

  /** A template, moved up by some semitones, and its log likelihood there. */
  private record Placement(ScaleTemplate template, double shift, double score) {}

  /** The semitones, from -0.5 to 0.5, by which some degrees are above the keys of a piano. */
  static double offset(List<Degree> degrees) {
    if (degrees.isEmpty()) {
      return 0;
    }
    Placement best = best(degrees);
    double shift = best.shift + best.template.meanError(degrees, best.shift);
    return shift - Math.rint(shift);
  }

  /** The quarter tones of the template that fits some degrees best, if their tuning is removed. */
  static int[] likeliestSteps(List<Degree> degrees) {
    if (degrees.isEmpty()) {
      return new int[0];
    }
    Placement best = best(degrees);
    int shift = 2 * (int) Math.rint(best.shift);
    return Arrays.stream(best.template.steps())
        .map(step -> Math.floorMod(step + shift, PitchName.STEPS))
        .toArray();
  }

  private static Placement best(List<Degree> degrees) {
    return Arrays.stream(values())
        .map(template -> template.bestPlacement(degrees))
        .max(Comparator.comparingDouble(Placement::score))
        .orElseThrow();
  }

  private int[] steps() {
    return Pattern.compile(" ")
        .splitAsStream(notes)
        .mapToInt(name -> NoteName.of(name + 4).pitch().step())
        .toArray();
  }

  private Placement bestPlacement(List<Degree> degrees) {
    int[] steps = steps();
    double cost = NEUTRAL_COST * Arrays.stream(steps).filter(QuarterTones::isNeutral).count();
    double origin = Collections.max(degrees, Comparator.comparingDouble(Degree::share)).key();
    Placement best = new Placement(this, 0, Double.NEGATIVE_INFINITY);
    for (int i = 0; i < SHIFTS; i++) {
      double shift = origin + i * 12.0 / SHIFTS;
      double score = -cost - DETUNING_COST * Math.abs(shift - Math.rint(shift));
      for (Degree degree : degrees) {
        score += degree.vote() * Math.log(STRAY_FIT + fit(degree.key() - shift, steps));
      }
      if (score > best.score) {
        best = new Placement(this, shift, score);
      }
    }
    return best;
  }

  private static double fit(double key, int[] steps) {
    double best = 0;
    for (int step : steps) {
      double distance = QuarterTones.distance(key, step);
      double fit =
          QuarterTones.isNeutral(step)
              ? NEUTRAL_FIT * Degree.bell(distance, NEUTRAL_SPREAD)
              : Degree.bell(distance, SPREAD);
      best = Math.max(best, fit);
    }
    return best;
  }

  /** How far the degrees are above the template's semitones. Korons say little of a tuning. */
  private double meanError(List<Degree> degrees, double shift) {
    int[] semitones = Arrays.stream(steps()).filter(s -> !QuarterTones.isNeutral(s)).toArray();
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (Degree degree : degrees) {
      for (int step : semitones) {
        double distance = QuarterTones.distance(degree.key() - shift, step);
        double weight = degree.vote() * Degree.bell(distance, SPREAD);
        sum += weight * distance;
        total += weight;
      }
    }
    return sum / total;
  }
}
