package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.annotation.NoteNames;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.Pitch;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Viterbi;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.HingeSpec;

/** A dastgah network, and the way from its scores to a result. Thread-safe. */
public final class DastgahModel {
  /** The task's name. */
  public static final String TASK = "dastgah";

  /** A peak of the pitch profile counts as a note of the scale from this share of the highest. */
  private static final double FAINTEST = 0.025;

  /** How much the time spent on a pitch counts towards the shahed, beside the mode's own. */
  private static final double DWELLING = 0.5;

  private static final double TIMELINE_STEP = 5;
  private static final double TIMELINE_REACH = 12.5;
  private static final double MODULATION_COST = 6;

  private final List<String> labels;
  private final List<Optional<Mode>> modes;
  private final double temperature;
  private final Predictor predictor;

  /** Checks a model, and readies it. */
  public DastgahModel(Model<DastgahSettings> model) {
    labels = model.labels();
    temperature = model.settings().temperature();
    model.require(
        model.network().inputs() == TonicCandidates.FEATURES
            && model.network().loss() instanceof HingeSpec hinge
            && hinge.classes() == labels.size());
    modes = labels.stream().map(ModeNames::parse).toList();
    predictor = new Predictor(model.network());
  }

  /** Readies the model in a bundle. */
  public static DastgahModel of(Bundle bundle) {
    return new DastgahModel(Model.of(bundle, DastgahSettings.class));
  }

  /** The network's scores, [24 candidates, classes]. */
  public Matrix scores(TonicCandidates candidates) {
    return new Matrix(
        TonicCandidates.COUNT,
        labels.size(),
        predictor.logits(candidates.features().values(), 1, TonicCandidates.COUNT));
  }

  /** The probability of each class, summed over the candidate tonics. */
  public static double[] classProbabilities(Matrix scores, double temperature) {
    double[] joint = joint(scores, temperature);
    double[] sums = new double[scores.columns()];
    IntStream.range(0, joint.length).forEach(i -> sums[i % sums.length] += joint[i]);
    return sums;
  }

  private static double[] joint(Matrix scores, double temperature) {
    float[] values = scores.values();
    float best = values[Vectors.argmax(values, 0, values.length)];
    double[] weights =
        IntStream.range(0, values.length)
            .mapToDouble(i -> Math.exp((values[i] - best) / temperature))
            .toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(weight -> weight / total).toArray();
  }

  /** The mode of a whole melody. */
  public DastgahResult recognise(PitchTrack track) {
    TonicCandidates candidates = new TonicCandidates(track);
    Optional<String> shortcoming = candidates.shortcoming();
    if (shortcoming.isPresent()) {
      return new DastgahResult.Unknown(shortcoming.get());
    }
    Matrix scores = scores(candidates);
    double[] probabilities = classProbabilities(scores, temperature);
    int chosen = choose(probabilities);
    List<Double> notes = candidates.time().peaks(FAINTEST);
    double shahed =
        inBusiestOctave(shahed(candidates, notes, joint(scores, temperature)), candidates.tones());
    int candidate =
        Vectors.argmax(
            IntStream.range(0, TonicCandidates.COUNT)
                .mapToDouble(i -> scores.get(i, chosen))
                .toArray());
    // Nothing ties the candidates of a user's own class to a tonic, so its last long note serves.
    double tonicClass =
        snap(
            modes.get(chosen).isPresent() ? candidates.key(candidate) : finalis(candidates.tones()),
            notes);
    double tonic = shahed - (MidiPitch.pitchClass(shahed - tonicClass + 0.5) - 0.5);
    List<DastgahResult.Choice> choices =
        IntStream.range(0, labels.size())
            .mapToObj(i -> new DastgahResult.Choice(labels.get(i), probabilities[i]))
            .sorted(Comparator.comparingDouble(c -> -c.probability()))
            .toList();
    List<Integer> scale =
        notes.stream()
            .map(note -> (int) Math.round(100 * MidiPitch.pitchClass(note - tonic)) % 1200)
            .sorted()
            .toList();
    String label = labels.get(chosen);
    return new DastgahResult.Recognised(
        Level.FAMILY.of(label),
        Level.DASTGAH.of(label),
        label,
        choices,
        pitch(shahed),
        pitch(tonic),
        scale);
  }

  /** Narrows the classes level by level, each time to the group with the most probability. */
  private int choose(double[] probabilities) {
    List<Integer> left = IntStream.range(0, labels.size()).boxed().toList();
    for (Level level : Level.values()) {
      Collection<List<Integer>> groups =
          left.stream()
              .collect(
                  Collectors.groupingBy(
                      i -> level.of(labels.get(i)), TreeMap::new, Collectors.toList()))
              .values();
      left =
          Collections.max(
              groups,
              Comparator.comparingDouble(
                  group -> group.stream().mapToDouble(i -> probabilities[i]).sum()));
    }
    return left.get(0);
  }

  /** The played note that the likely pairs of mode and tonic point to, and that is dwelt on. */
  private double shahed(TonicCandidates candidates, List<Double> notes, double[] joint) {
    PitchClassHistogram votes = new PitchClassHistogram(candidates.key(0));
    for (int i = 0; i < joint.length; i++) {
      Optional<Mode> mode = modes.get(i % labels.size());
      if (mode.isPresent()) {
        votes.add(candidates.key(i / labels.size()) + mode.get().shahed() / 100.0, joint[i]);
      }
    }
    PitchClassHistogram smooth = votes.smooth(35);
    return Collections.max(
        notes,
        Comparator.comparingDouble(
            note ->
                smooth.atKey(note)
                    + DWELLING * candidates.time().atKey(note) / candidates.time().highest()));
  }

  private static double finalis(List<Tone> tones) {
    return Collections.max(
            tones.subList(tones.size() - 3, tones.size()),
            Comparator.comparingDouble(Tone::duration))
        .key();
  }

  private static double snap(double key, List<Double> notes) {
    return notes.stream()
        .filter(note -> Math.abs(MidiPitch.fold(note - key)) < 0.45)
        .findFirst()
        .orElse(key);
  }

  /**
   * The octave in which a pitch class is played most often; a drone's few long tones do not decide.
   */
  private static double inBusiestOctave(double pitchClass, List<Tone> tones) {
    double[] weights = new double[13];
    double lowest = MidiPitch.pitchClass(pitchClass);
    tones.forEach(
        tone ->
            weights[(int) Math.max(0, Math.min(12, Math.round((tone.key() - lowest) / 12)))] +=
                Math.abs(MidiPitch.fold(tone.key() - lowest)) < 0.5 ? 1 : 0.5);
    return lowest + 12 * Vectors.argmax(weights);
  }

  private static Pitch pitch(double key) {
    return new Pitch(
        MidiPitch.hz(key), NoteNames.ofKey(key), 100 * (key - Math.round(2 * key) / 2.0));
  }

  /** Judges overlapping windows, joins them by Viterbi, and then judges each passage whole. */
  public List<Passage> timeline(PitchTrack track) {
    int steps = (int) Math.max(1, Math.round(track.seconds() / TIMELINE_STEP));
    Viterbi.Scorer scorer =
        (step, scores) -> {
          double centre = (step + 0.5) * TIMELINE_STEP;
          TonicCandidates window =
              new TonicCandidates(track.excerpt(centre - TIMELINE_REACH, centre + TIMELINE_REACH));
          double[] probabilities =
              window.shortcoming().isPresent()
                  ? new double[labels.size()]
                  : classProbabilities(scores(window), temperature);
          Arrays.setAll(scores, i -> Math.log(probabilities[i] + 0.01));
        };
    List<Passage> passages = new ArrayList<>();
    for (Viterbi.Stretch stretch : Viterbi.path(0, steps, labels.size(), MODULATION_COST, scorer)) {
      double start = stretch.from() * TIMELINE_STEP;
      double end = stretch.to() == steps ? track.seconds() : stretch.to() * TIMELINE_STEP;
      DastgahResult result = recognise(track.excerpt(start, end));
      int last = passages.size() - 1;
      if (last >= 0 && ModeNames.of(passages.get(last).result()).equals(ModeNames.of(result))) {
        passages.set(
            last, new Passage(passages.get(last).start(), end, passages.get(last).result()));
      } else {
        passages.add(new Passage(start, end, result));
      }
    }
    return List.copyOf(passages);
  }
}
