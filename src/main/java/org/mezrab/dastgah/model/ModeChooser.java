package org.mezrab.dastgah.model;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;

/** From the probabilities of tonics and modes to one answer, with its shahed, tonic and scale. */
final class ModeChooser {
  /** A peak of the pitch profile counts as a note of the scale from this share of the highest. */
  private static final double FAINTEST = 0.025;

  /** How much the time spent on a pitch counts towards the shahed, beside the mode's own. */
  private static final double DWELLING = 0.5;

  /** A tone within this many semitones of a note is that note. */
  private static final double NEAR = 0.45;

  private final Classes classes;
  private final List<String> labels;
  private final List<Optional<Mode>> modes;
  private final boolean playedOnly;

  /**
   * A chooser for the given classes; with {@code playedOnly}, the tonic and the shahed are notes
   * that sounded.
   */
  ModeChooser(Classes classes, boolean playedOnly) {
    this.classes = classes;
    labels = classes.labels();
    this.playedOnly = playedOnly;
    modes = classes.modes();
  }

  DastgahResult.Recognised describe(TonicCandidates melody, ModeProbabilities joint) {
    double[] probabilities = joint.byMode();
    int chosen = choose(probabilities);
    List<Double> notes = melody.time().peaks(FAINTEST);
    List<Double> eligible = playedOnly ? held(notes, melody.tones()) : notes;
    double shahed = inBusiestOctave(shahed(melody, eligible, joint), melody.tones());
    // Nothing ties the candidates of a user's own class to a tonic, so its last long note serves.
    double tonicClass =
        snap(
            modes.get(chosen).isPresent()
                ? likeliestTonic(melody, eligible, joint, chosen)
                : finalis(melody.tones()),
            eligible);
    if (playedOnly) {
      shahed = inPlayedOctave(shahed, melody.tones());
    }
    double tonic = shahed - (MidiPitch.pitchClass(shahed - tonicClass + 0.5) - 0.5);
    if (playedOnly) {
      tonic = inPlayedOctave(tonic, melody.tones());
    }
    List<DastgahResult.Choice> choices =
        IntStream.range(0, labels.size())
            .mapToObj(i -> new DastgahResult.Choice(labels.get(i), probabilities[i]))
            .sorted(Comparator.comparingDouble(choice -> -choice.probability()))
            .toList();
    String label = labels.get(chosen);
    PitchNames names = PitchNames.of(melody.tones(), OptionalDouble.empty());
    return new DastgahResult.Recognised(
        classes.at(Level.FAMILY, label),
        classes.at(Level.DASTGAH, label),
        label,
        choices,
        names.pitch(shahed),
        names.pitch(tonic),
        scale(notes, tonic));
  }

  private static List<Integer> scale(List<Double> notes, double tonic) {
    return notes.stream()
        .map(note -> (int) Math.round(100 * MidiPitch.pitchClass(note - tonic)) % 1200)
        .sorted()
        .toList();
  }

  /** Narrows the classes level by level, each time to the group with the most probability. */
  private int choose(double[] probabilities) {
    List<Integer> left = IntStream.range(0, labels.size()).boxed().toList();
    for (Level level : Level.values()) {
      Collection<List<Integer>> groups =
          left.stream()
              .collect(
                  Collectors.groupingBy(
                      i -> classes.at(level, labels.get(i)), TreeMap::new, Collectors.toList()))
              .values();
      left =
          Collections.max(
              groups,
              Comparator.comparingDouble(
                  group -> group.stream().mapToDouble(i -> probabilities[i]).sum()));
    }
    return left.get(0);
  }

  /** The notes that some tone rests on, and not only a slide passes through. */
  private static List<Double> held(List<Double> notes, List<Tone> tones) {
    List<Double> held =
        notes.stream()
            .filter(note -> tones.stream().anyMatch(tone -> isNear(tone.key(), note)))
            .toList();
    return held.isEmpty() ? List.of(finalis(tones)) : held;
  }

  private double likeliestTonic(
      TonicCandidates melody, List<Double> notes, ModeProbabilities joint, int label) {
    int candidate =
        IntStream.range(0, TonicCandidates.COUNT)
            .boxed()
            .filter(
                each ->
                    !playedOnly || notes.stream().anyMatch(note -> isNear(note, melody.key(each))))
            .max(Comparator.comparingDouble(each -> joint.get(each, label)))
            .orElseThrow();
    return melody.key(candidate);
  }

  /** The played note that the likely pairs of mode and tonic point to, and that is dwelt on. */
  private double shahed(TonicCandidates melody, List<Double> notes, ModeProbabilities joint) {
    PitchClassHistogram votes = new PitchClassHistogram(melody.key(0));
    for (int candidate = 0; candidate < TonicCandidates.COUNT; candidate++) {
      for (int label = 0; label < labels.size(); label++) {
        Optional<Mode> mode = modes.get(label);
        if (mode.isPresent()) {
          votes.add(
              melody.key(candidate) + mode.get().shahed() / 100.0, joint.get(candidate, label));
        }
      }
    }
    PitchClassHistogram smooth = votes.smooth(35);
    PitchClassHistogram time = melody.time();
    return Collections.max(
        notes,
        Comparator.comparingDouble(
            note -> smooth.atKey(note) + DWELLING * time.atKey(note) / time.highest()));
  }

  private static double finalis(List<Tone> tones) {
    return Collections.max(
            tones.subList(tones.size() - 3, tones.size()),
            Comparator.comparingDouble(Tone::duration))
        .key();
  }

  private static double snap(double key, List<Double> notes) {
    return notes.stream().filter(note -> isNear(note, key)).findFirst().orElse(key);
  }

  private static boolean isNear(double key, double other) {
    return Math.abs(MidiPitch.fold(key - other)) < NEAR;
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

  /** A key, moved to the nearest octave in which it was played. */
  private static double inPlayedOctave(double key, List<Tone> tones) {
    return tones.stream()
        .filter(tone -> isNear(tone.key(), key))
        .map(tone -> key + 12 * Math.rint((tone.key() - key) / 12))
        .min(Comparator.comparingDouble(played -> Math.abs(played - key + 1)))
        .orElse(key);
  }
}
