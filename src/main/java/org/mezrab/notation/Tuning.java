package org.mezrab.notation;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;

/**
 * The tuning of one recording, and the names of its pitches. A pitch is named after the degree of
 * the scale that it belongs to, so a note that is played a little off keeps its name. Immutable.
 *
 * <pre>{@code
 * Tuning tuning = Tuning.of(pitches, OptionalDouble.empty());
 * tuning.cents();           // 28.0, for a lute that is tuned sharp
 * tuning.name(63.75);       // E4 koron
 * tuning.name(63.75).key(); // 63.5, the pitch for a MIDI file
 * }</pre>
 */
public final class Tuning {
  /** The lowest pitch in Hz that may be given for A4. */
  public static final int LOWEST_A4 = 220;

  /** The highest. */
  public static final int HIGHEST_A4 = 880;

  /** The largest offset that is found without a reference, in semitones. */
  private static final double LARGEST_OFFSET = 0.5;

  /** An offset this near to the largest could be read either way, so the usual key decides. */
  private static final double UNDECIDED = 0.03;

  /** Notes are taken to scatter by at least this many semitones around their degrees. */
  private static final double LEAST_SCATTER = 0.12;

  /** The share that a semitone which is no degree is taken to have, and a koron or a sori. */
  private static final double STRAY_SHARE = 0.002;

  private static final double NEUTRAL_STRAY_SHARE = 0.0005;

  private final double offset;
  private final List<Degree> degrees;
  private final double scatter;
  private final List<PitchName> names;

  private Tuning(double offset, List<Degree> heard, double scatter) {
    this.offset = offset;
    this.scatter = scatter;
    degrees = lowered(heard, offset);
    names = IntStream.range(0, PitchName.STEPS).mapToObj(Spelling.of(degrees)::name).toList();
  }

  /**
   * Finds the tuning and the scale of a recording.
   *
   * @param pitches all that were played; those without a key or a weight above 0 are passed over
   * @param referenceHz the pitch of A4 if it is known, which then fixes the tuning
   */
  public static Tuning of(List<WeightedPitch> pitches, OptionalDouble referenceHz) {
    List<WeightedPitch> sounded =
        pitches.stream().filter(pitch -> pitch.key() > 0 && pitch.weight() > 0).toList();
    List<Degree> heard = Degree.of(sounded);
    double offset =
        referenceHz.isPresent()
            ? MidiPitch.of(referenceHz.getAsDouble()) - MidiPitch.of(440)
            : offset(heard);
    return new Tuning(offset, heard, scatter(sounded, heard));
  }

  /** Half a semitone sharp of C is also half a semitone flat of C sharp. */
  private static double offset(List<Degree> heard) {
    double offset = ScaleTemplate.offset(heard);
    if (Math.abs(offset) < LARGEST_OFFSET - UNDECIDED) {
      return offset;
    }
    double other = -Math.signum(offset) * LARGEST_OFFSET;
    double remoteness = Spelling.of(lowered(heard, offset)).remoteness();
    return Spelling.of(lowered(heard, other)).remoteness() < remoteness ? other : offset;
  }

  private static List<Degree> lowered(List<Degree> degrees, double semitones) {
    return degrees.stream().map(degree -> degree.lowered(semitones)).toList();
  }

  /** The root mean square distance of the pitches that are within a quarter tone of a degree. */
  private static double scatter(List<WeightedPitch> pitches, List<Degree> degrees) {
    double sum = 0;
    double total = Double.MIN_NORMAL;
    for (WeightedPitch pitch : pitches) {
      double distance =
          degrees.stream()
              .mapToDouble(degree -> Math.abs(MidiPitch.fold(pitch.key() - degree.key())))
              .min()
              .orElse(0);
      if (distance < 0.5) {
        sum += pitch.weight() * distance * distance;
        total += pitch.weight();
      }
    }
    return Math.max(LEAST_SCATTER, Math.sqrt(sum / total));
  }

  /** How far the recording is tuned above A4 = 440 Hz; within ±50 unless a reference fixed it. */
  public double cents() {
    return 100 * offset;
  }

  /** The name of a pitch of this recording, which is given as a fractional MIDI key. */
  public NoteName name(double key) {
    double tuned = key - offset;
    PitchName name = names.get(likeliestStep(tuned));
    return new NoteName(name, (int) Math.round((tuned - name.semitones()) / 12) - 1);
  }

  /** The notes of the Persian scale that fits the degrees best; none if nothing was played. */
  List<PitchName> likeliestScale() {
    return Arrays.stream(ScaleTemplate.likeliestSteps(degrees)).mapToObj(names::get).toList();
  }

  /** A degree draws the notes around it, the more so the more it is played. */
  private int likeliestStep(double tuned) {
    int likeliest = 0;
    double best = 0;
    for (int step = 0; step < PitchName.STEPS; step++) {
      double share = QuarterTones.isNeutral(step) ? NEUTRAL_STRAY_SHARE : STRAY_SHARE;
      double odds = share * Degree.bell(MidiPitch.fold(tuned - step / 2.0), scatter);
      if (odds > best) {
        best = odds;
        likeliest = step;
      }
    }
    for (Degree degree : degrees) {
      double odds = degree.share() * Degree.bell(MidiPitch.fold(tuned - degree.key()), scatter);
      if (odds > best) {
        best = odds;
        likeliest = degree.step();
      }
    }
    return likeliest;
  }
}
