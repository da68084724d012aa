package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.mezrab.dastgah.features.MelodicLine;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dsp.Vectors;

/**
 * Scores a passage against reference melodies, by the forward algorithm on a hidden Markov model
 * whose state is the place in a reference. Each played note is a note of the reference, or else a
 * stray: an ornament, a drone, a wrong note or speech. Only pitch classes count. A score is the log
 * of how much likelier the notes are under the reference than under their own histogram.
 */
final class Aligner {
  private static final int SIZE = PitchClassHistogram.SIZE;

  /** A move through a reference goes up to so many notes back, and so many ahead. */
  private static final int BACK = 2;

  private static final int AHEAD = 6;

  /** Added to every place, to keep products out of the slow subnormal range. */
  private static final float TINY = 1e-18f;

  private final DecodingRules.Alignment settings;
  private final float[] moves;
  private final float[] closeness;
  private final List<Template> templates;

  /**
   * A reference as it is matched.
   *
   * @param bins each note's pitch class, in steps of 10 cents
   * @param lengths from -1 for its shortest notes to 1 for its longest
   * @param used the bins that occur
   * @param roots the square root of each used bin's share of the notes
   */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  private record Template(int[] bins, float[] lengths, int[] used, double[] roots) {
    Template reversed() {
      int size = bins.length;
      Template reversed = new Template(new int[size], new float[size], used, roots);
      for (int i = 0; i < size; i++) {
        reversed.bins[i] = bins[size - 1 - i];
        reversed.lengths[i] = lengths[size - 1 - i];
      }
      return reversed;
    }
  }

  /** A played note: for each bin of a reference, how well it explains the note. */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  private record Observation(float[] fit, float stray, float length) {}

  /** A reference at one transposition, and how alike its histogram and the passage's then are. */
  private record Trial(int template, int shift, double likeness) {}

  Aligner(List<Reference> references, DecodingRules.Alignment settings) {
    this.settings = settings;
    moves = new float[settings.moves().size()];
    for (int i = 0; i < moves.length; i++) {
      moves[i] = settings.moves().get(i).floatValue();
    }
    closeness = closenessTable(settings.deviationCents());
    templates = references.stream().map(Aligner::template).toList();
  }

  /**
   * A reference's scores in each block of notes, at its best transposition.
   *
   * @param backward those of the reference played backwards, which has its notes and its steps, and
   *     is not it
   */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  record Fit(double[] forward, double[] backward) {
    double total() {
      return Aligner.total(forward);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  private record Scored(Trial trial, double[] scores) {}

  /**
   * Each reference's fit. What is too unlike the passage to be tried gets the scores of a poor one.
   *
   * @param ends the index after each block's last note
   */
  List<Fit> score(MelodicLine line, int[] ends) {
    double[] histogram = histogram(line);
    List<Observation> notes = observe(line, histogram);
    Comparator<Scored> byScore = Comparator.comparingDouble(each -> total(each.scores));
    Map<Integer, Scored> best = new TreeMap<>();
    for (Trial trial : trials(histogram)) {
      double[] scores = forward(templates.get(trial.template), trial.shift, notes, ends);
      best.merge(trial.template, new Scored(trial, scores), BinaryOperator.maxBy(byScore));
    }
    List<Scored> ranked = best.values().stream().sorted(byScore.reversed()).toList();
    double[] poor = new double[ends.length];
    Arrays.setAll(
        poor,
        block ->
            Vectors.quantile(
                ranked.stream().mapToDouble(each -> each.scores[block]).toArray(), 0.25));
    List<Fit> fits = new ArrayList<>(Collections.nCopies(templates.size(), new Fit(poor, poor)));
    for (int rank = 0; rank < ranked.size(); rank++) {
      Trial trial = ranked.get(rank).trial;
      double[] backward =
          rank < settings.triedBackwards()
              ? forward(templates.get(trial.template).reversed(), trial.shift, notes, ends)
              : poor;
      fits.set(trial.template, new Fit(ranked.get(rank).scores, backward));
    }
    return fits;
  }

  private double[] forward(Template template, int shift, List<Observation> notes, int[] ends) {
    int size = template.bins.length;
    int[] bins = Arrays.stream(template.bins).map(bin -> (bin + shift) % SIZE).toArray();
    float fromTheTop = (float) settings.fromTheTop();
    // Place j is at AHEAD + j, between zeros.
    float[] before = new float[AHEAD + size + BACK];
    float[] after = new float[before.length];
    Arrays.fill(before, AHEAD, AHEAD + size, (1 - fromTheTop) / size);
    for (int j = 0; j < AHEAD; j++) {
      before[AHEAD + j] += fromTheTop / AHEAD;
    }
    double[] scores = new double[ends.length];
    int block = 0;
    float sum = 1;
    for (int i = 0; i < notes.size(); i++) {
      sum = advance(before, 1 / sum, notes.get(i), bins, template.lengths, after);
      block += i == ends[block] ? 1 : 0;
      scores[block] += Math.log(sum);
      float[] spare = before;
      before = after;
      after = spare;
    }
    return scores;
  }

  /**
   * Takes in one note, and returns its likelihood ratio. {@code scale} makes the places before sum
   * to 1.
   */
  private float advance(
      float[] before, float scale, Observation note, int[] bins, float[] lengths, float[] after) {
    float[] fit = note.fit;
    float jump = (float) settings.jump() / bins.length;
    float extra = scale * note.stray * (float) settings.extra();
    float hiding = scale * note.stray * (1 - (float) settings.extra()) / 2;
    float rhythm = (float) settings.rhythm() * note.length;
    float back2 = moves[0];
    float back1 = moves[1];
    float stay = moves[2];
    float ahead1 = moves[3];
    float ahead2 = moves[4];
    float ahead3 = moves[5];
    float ahead4 = moves[6];
    float further = moves[7];
    float sum = 0;
    for (int j = 0; j < bins.length; j++) {
      int at = AHEAD + j;
      float near =
          back2 * before[at + 2]
              + back1 * before[at + 1]
              + stay * before[at]
              + ahead1 * before[at - 1];
      float far =
          ahead2 * before[at - 2]
              + ahead3 * before[at - 3]
              + ahead4 * before[at - 4]
              + further * (before[at - 5] + before[at - 6]);
      float matched = (scale * (near + far) + jump) * fit[bins[j]] * (1 + rhythm * lengths[j]);
      float value = matched + extra * before[at] + hiding * (before[at - 1] + before[at - 2]);
      after[at] = value + TINY;
      sum += value;
    }
    return sum;
  }

  private List<Trial> trials(double[] histogram) {
    double[] roots = Arrays.stream(histogram).map(Math::sqrt).toArray();
    Comparator<Trial> likest = Comparator.comparingDouble(trial -> -trial.likeness);
    List<Trial> trials = new ArrayList<>();
    for (int t = 0; t < templates.size(); t++) {
      int index = t;
      double[] likeness = likeness(templates.get(t), roots);
      IntStream.range(0, SIZE)
          .filter(
              shift ->
                  likeness[shift]
                      >= Math.max(
                          likeness[(shift + SIZE - 1) % SIZE], likeness[(shift + 1) % SIZE]))
          .mapToObj(shift -> new Trial(index, shift, likeness[shift]))
          .sorted(likest)
          .limit(settings.shiftsEach())
          .forEach(trials::add);
    }
    return trials.stream().sorted(likest).limit(settings.shiftsInAll()).toList();
  }

  /** The Bhattacharyya coefficient of the two histograms at each transposition. */
  private static double[] likeness(Template template, double[] roots) {
    double[] likeness = new double[SIZE];
    for (int i = 0; i < template.used.length; i++) {
      for (int shift = 0; shift < SIZE; shift++) {
        likeness[shift] += template.roots[i] * roots[(template.used[i] + shift) % SIZE];
      }
    }
    return likeness;
  }

  /** The chance of each bin among the passage's melodic notes. */
  private double[] histogram(MelodicLine line) {
    double[] histogram = new double[SIZE];
    double total = line.notes().stream().mapToDouble(note -> 1 - stray(note)).sum();
    for (MelodicLine.Note note : line.notes()) {
      for (int bin = 0; bin < SIZE; bin++) {
        histogram[bin] += (1 - stray(note)) / total * closeness(bin(note.key()) - bin);
      }
    }
    return Arrays.stream(histogram).map(share -> 0.97 * share + 0.03 / SIZE).toArray();
  }

  private List<Observation> observe(MelodicLine line, double[] histogram) {
    float[] lengths =
        lengths(line.notes().stream().mapToDouble(MelodicLine.Note::seconds).toArray());
    double centre = line.centre();
    List<Observation> observations = new ArrayList<>();
    for (MelodicLine.Note note : line.notes()) {
      int heard = bin(note.key());
      double low = settings.subharmonic() / (1 + Math.exp((note.key() - centre + 11) / 2));
      float[] fit = new float[SIZE];
      for (int bin = 0; bin < SIZE; bin++) {
        // The third subharmonic lies a fifth below in pitch class, and the fifth a major third.
        double subharmonic =
            0.75 * closeness(heard + 70 - bin) + 0.25 * closeness(heard + 39 - bin);
        double chance = (1 - low) * closeness(heard - bin) + low * subharmonic;
        fit[bin] = (float) ((1 - stray(note)) * chance / histogram[heard]);
      }
      observations.add(new Observation(fit, (float) stray(note), lengths[observations.size()]));
    }
    return observations;
  }

  private static Template template(Reference reference) {
    int[] bins = IntStream.range(0, reference.size()).map(i -> bin(reference.key(i))).toArray();
    float[] lengths =
        lengths(IntStream.range(0, bins.length).mapToDouble(reference::seconds).toArray());
    double mean = IntStream.range(0, bins.length).mapToDouble(i -> lengths[i]).average().orElse(0);
    // A recording's notes scatter over neighbouring bins, which would count as more notes.
    PitchClassHistogram counts = new PitchClassHistogram(0);
    for (int i = 0; i < bins.length; i++) {
      lengths[i] -= (float) mean;
      counts.add(reference.key(i), 1.0 / bins.length);
    }
    PitchClassHistogram smooth = counts.smooth(18);
    List<Double> scale = smooth.peaks(1e-3);
    return new Template(
        bins,
        lengths,
        scale.stream().mapToInt(Aligner::bin).toArray(),
        scale.stream().mapToDouble(key -> Math.sqrt(smooth.atKey(key))).toArray());
  }

  /** Lengths against their median, from -1 to 1, so that the tempo does not matter. */
  private static float[] lengths(double[] seconds) {
    double median = Vectors.quantile(seconds, 0.5);
    float[] lengths = new float[seconds.length];
    for (int i = 0; i < seconds.length; i++) {
      lengths[i] = (float) Math.tanh(Math.log(seconds[i] / median) / 0.7 - 0.2);
    }
    return lengths;
  }

  private double stray(MelodicLine.Note note) {
    return settings.mostStray() - (settings.mostStray() - settings.leastStray()) * note.weight();
  }

  private static int bin(double key) {
    return Math.floorMod(Math.round(key * SIZE / 12), SIZE);
  }

  private static double total(double[] scores) {
    return Arrays.stream(scores).sum();
  }

  /** The chance of playing a note so many bins from where it is written. */
  private float closeness(int bins) {
    return closeness[Math.floorMod(bins, SIZE)];
  }

  private static float[] closenessTable(double deviationCents) {
    double deviation = deviationCents * SIZE / 1200;
    float[] chances = new float[SIZE];
    for (int bin = 0; bin < SIZE; bin++) {
      double distance = Math.min(bin, SIZE - bin) / deviation;
      chances[bin] =
          distance > 5
              ? 0
              : (float) (Math.exp(-distance * distance / 2) / (deviation * Math.sqrt(2 * Math.PI)));
    }
    return chances;
  }
}
