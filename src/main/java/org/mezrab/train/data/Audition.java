package org.mezrab.train.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Numbers;

/**
 * A recording's labels beside what a model hears in it, frame by frame. It tells whether the labels
 * would fit much better if they were moved in time or in pitch, and whether they fit at all.
 */
public final class Audition {
  /** The pitch of a frame of which nothing is said. */
  public static final float NOTHING = Float.NaN;

  /** Labels are tried up to this many seconds earlier and later. */
  private static final double REACH = 10;

  /** They are tried up to this many semitones higher and lower. */
  private static final int WIDEST = 24;

  /** With fewer labelled frames than this, chance decides. */
  private static final int FEWEST = 20;

  /** A shift is named if it removes this share of the disagreement, and a tenth of all frames. */
  private static final double MENDED = 0.4;

  private static final double LEAST_GAIN = 0.1;

  /** A shift must get this far from chance towards full agreement. */
  private static final double CONVINCING = 0.4;

  /**
   * Labels that get less far than this, mostly disagree, and are mended by no shift, belong to
   * something else.
   */
  private static final double UNRELATED = 0.15;

  /** The model may simply have missed fewer chords or notes than this. */
  private static final int FEWEST_LABELS = 12;

  private final Kind kind;
  private final float[] labelled;
  private final float[] heard;
  private final int[] frames;

  /**
   * What a task's frames are.
   *
   * @param step the seconds from one to the next
   * @param hasOctaves whether pitches an octave apart differ
   * @param leastShift annotators differ by up to so many seconds, and that is no fault
   */
  public record Kind(double step, boolean hasOctaves, double leastShift) {}

  /** The share of the labels that agree, if they are taken to be so late and so high. */
  private record Fit(int lag, int semitones, double agreement) {}

  /** Takes the pitch of each frame in semitones, or {@link #NOTHING}. */
  public Audition(Kind kind, float[] labelled, float[] heard) {
    this.kind = kind;
    this.labelled = labelled.clone();
    this.heard = heard.clone();
    frames =
        IntStream.range(0, labelled.length)
            .filter(frame -> !Float.isNaN(labelled[frame]))
            .toArray();
  }

  /** Some frames of which nothing is said. */
  public static float[] blank(int frames) {
    float[] pitches = new float[frames];
    Arrays.fill(pitches, NOTHING);
    return pitches;
  }

  /** What is wrong with the labels, as the end of a sentence about their file. */
  public Optional<String> fault() {
    long heardFrames =
        IntStream.range(0, heard.length).filter(frame -> !Float.isNaN(heard[frame])).count();
    if (frames.length < FEWEST || heardFrames < FEWEST) {
      return Optional.empty();
    }
    int reach = (int) (REACH / kind.step);
    List<Fit> fits = IntStream.rangeClosed(-reach, reach).mapToObj(this::bestAt).toList();
    Fit best =
        Collections.max(
            fits,
            Comparator.comparingDouble(Fit::agreement).thenComparingInt(fit -> -Math.abs(fit.lag)));
    double given = agreements(0)[WIDEST];
    double chance = chance();
    if (best.agreement - chance < CONVINCING * (1 - chance)) {
      boolean mostDisagree = given < 0.5;
      return mostDisagree && labels() >= FEWEST_LABELS && given - chance < UNRELATED * (1 - chance)
          ? Optional.of(
              "the labels do not fit the sound, and may be another recording's"
                  + agreeing(given)
                  + ")")
          : Optional.empty();
    }
    if (best.agreement - given < Math.max(LEAST_GAIN, MENDED * (1 - given))) {
      return Optional.empty();
    }
    return describe(kind.step * centre(fits, best), best.semitones)
        .map(
            shift ->
                "the labels seem to be "
                    + shift
                    + agreeing(given)
                    + ", and "
                    + Math.round(100 * best.agreement)
                    + "% after that shift)");
  }

  /** How many runs of one pitch the labels have. */
  private long labels() {
    return Arrays.stream(frames)
        .filter(frame -> frame == 0 || !(Math.abs(labelled[frame] - labelled[frame - 1]) < 0.5))
        .count();
  }

  private static String agreeing(double share) {
    return " (" + Math.round(100 * share) + "% agree with the shipped model";
  }

  private Fit bestAt(int lag) {
    double[] agreements = agreements(lag);
    int best = Vectors.argmax(agreements);
    return new Fit(lag, best - WIDEST, agreements[best]);
  }

  /** The share of the labels at each interval from what was heard so many frames before. */
  private double[] agreements(int lag) {
    double[] shares = new double[2 * WIDEST + 1];
    for (int frame : frames) {
      int other = frame - lag;
      if (other >= 0 && other < heard.length && !Float.isNaN(heard[other])) {
        double interval = labelled[frame] - heard[other];
        int semitones = (int) Math.round(kind.hasOctaves ? interval : MidiPitch.fold(interval));
        // A tritone up is a tritone down.
        semitones = !kind.hasOctaves && semitones == -6 ? 6 : semitones;
        if (Math.abs(semitones) <= WIDEST) {
          shares[WIDEST + semitones] += 1.0 / frames.length;
        }
      }
    }
    return shares;
  }

  /** How many labels would agree if each met a frame of the recording that was drawn by lot. */
  private double chance() {
    Map<Long, Integer> counts = new HashMap<>();
    for (float pitch : heard) {
      if (!Float.isNaN(pitch)) {
        counts.merge(bin(pitch), 1, Integer::sum);
      }
    }
    double meetings =
        Arrays.stream(frames)
            .mapToDouble(frame -> counts.getOrDefault(bin(labelled[frame]), 0))
            .sum();
    return meetings / frames.length / heard.length;
  }

  private long bin(float pitch) {
    long semitone = Math.round((double) pitch);
    return kind.hasOctaves ? semitone : Math.floorMod(semitone, 12L);
  }

  /** The middle of the run of lags around the best that agree almost as well. */
  private static double centre(List<Fit> fits, Fit best) {
    IntPredicate almost =
        index ->
            index >= 0 && index < fits.size() && fits.get(index).agreement >= 0.98 * best.agreement;
    int first = fits.indexOf(best);
    int last = first;
    while (almost.test(first - 1)) {
      first--;
    }
    while (almost.test(last + 1)) {
      last++;
    }
    return (fits.get(first).lag + fits.get(last).lag) / 2.0;
  }

  private Optional<String> describe(double seconds, int semitones) {
    List<String> parts = new ArrayList<>();
    if (semitones != 0) {
      String amount = Math.abs(semitones) == 1 ? "1 semitone" : Math.abs(semitones) + " semitones";
      parts.add("transposed, " + amount + (semitones > 0 ? " too high" : " too low"));
    }
    if (Math.abs(seconds) > kind.leastShift) {
      parts.add(
          Numbers.fixed(Math.abs(seconds), Math.abs(seconds) < 0.5 ? 2 : 1)
              + (seconds > 0 ? " s late" : " s early"));
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(String.join(", and ", parts));
  }
}
