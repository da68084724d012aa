package org.mezrab.chord.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.TriadGroups.Group;
import org.mezrab.dsp.QuickMath;
import org.mezrab.dsp.Viterbi;
import org.mezrab.dsp.Viterbi.Stretch;
import org.mezrab.io.Matrix;

/**
 * From frame probabilities to chords, in three Viterbi passes: the triad, then its sixth or
 * seventh, then the bass. Summing over a triad's extensions first keeps doubt about the seventh
 * from costing the triad.
 */
public final class ChordDecoder {
  /** Added to a probability before its logarithm. */
  public static final double TINY = 1e-9;

  /** Extensions and basses change more reluctantly than triads, by this factor. */
  public static final double INNER_CHANGE = 2;

  /**
   * In a dense mix a melody's notes pass for sevenths, and the costs hold that back. Where the
   * triad's probability is within this of 1, the sound is clear and those costs fade.
   */
  public static final double CLEAR_TRIAD = 0.25;

  /** Likewise thin harmony passes for N. A group's own cost fades within this of certainty. */
  public static final double CLEAR_GROUP = 0.2;

  private final Vocabulary vocabulary;
  private final DecodingConfig costs;
  private final boolean triadsOnly;
  private final boolean bass;
  private final boolean hasPitchClasses;
  private final boolean skipsLastFrame;
  private final TriadGroups groups;
  private final List<Group> triads;

  /** A label that holds over some frames. */
  private record Labelled(Stretch frames, String label) {}

  /** A decoder with the costs in the settings. */
  public ChordDecoder(Vocabulary vocabulary, ChordSettings settings, ChordModel.Options options) {
    this.vocabulary = vocabulary;
    costs = options.smooth() ? settings.decoding() : settings.decoding().withoutSmoothing();
    triadsOnly = options.majorMinor();
    bass = settings.bass();
    hasPitchClasses = settings.hasPitchClasses();
    skipsLastFrame = options.smooth() && settings.skipsLastFrame();
    groups = new TriadGroups(vocabulary, costs, triadsOnly);
    triads = groups.all();
  }

  /**
   * The probabilities that the passes work on, in which each frame is averaged with its repeats.
   * They do not depend on the costs.
   *
   * @param given the network's, [frames, outputs]: the classes, then the bass notes if the model
   *     has them
   */
  Matrix prepare(Matrix given) {
    Matrix probabilities = skipsLastFrame ? withoutLastFrame(given) : given;
    return costs.repeats() > 0 && hasPitchClasses
        ? Repeats.average(probabilities, costs.repeats())
        : probabilities;
  }

  /** The chords of a recording of the given length, from the network's probabilities. */
  public List<ChordSpan> decode(Matrix given, double seconds) {
    return viterbi(prepare(given), seconds);
  }

  /** A copy in which the last frame repeats the one before it. */
  private static Matrix withoutLastFrame(Matrix probabilities) {
    float[] values = probabilities.values().clone();
    int width = probabilities.columns();
    System.arraycopy(
        values, Math.max(0, values.length - 2 * width), values, values.length - width, width);
    return new Matrix(probabilities.rows(), width, values);
  }

  /** The chords, from probabilities that have been prepared. */
  List<ChordSpan> viterbi(Matrix probabilities, double seconds) {
    List<ChordSpan> spans = new ArrayList<>();
    int frames = probabilities.rows();
    Viterbi.Scorer scorer =
        Viterbi.byState((frame, state) -> triadScore(probabilities, frame, triads.get(state)));
    for (Stretch triad : Viterbi.path(0, frames, triads.size(), costs.changeCost(), scorer)) {
      Group group = triads.get(triad.state());
      double confidence =
          IntStream.range(triad.from(), triad.to())
              .mapToDouble(frame -> mass(probabilities, frame, group))
              .average()
              .orElse(0);
      boolean complete = triadsOnly || vocabulary.chord(group.members().get(0)).isEmpty();
      List<Labelled> parts =
          complete
              ? List.of(new Labelled(triad, group.label()))
              : extensions(probabilities, triad, doubt(confidence, CLEAR_TRIAD));
      for (Labelled part : parts) {
        double start = Spectrogram.frameStart(part.frames.from());
        double end =
            part.frames.to() == frames ? seconds : Spectrogram.frameStart(part.frames.to());
        spans.add(new ChordSpan(start, end, part.label, Math.min(1, confidence)));
      }
    }
    return spans;
  }

  private static double triadScore(Matrix probabilities, int frame, Group group) {
    double probability = mass(probabilities, frame, group);
    return QuickMath.log(TINY + probability) - doubt(probability, CLEAR_GROUP) * group.cost();
  }

  /** The second pass, within one triad. Its costs are multiplied by the doubt, from 0 to 1. */
  private List<Labelled> extensions(Matrix probabilities, Stretch triad, double doubt) {
    List<Integer> members = triads.get(triad.state()).members();
    List<Chord> chords =
        members.stream().map(index -> vocabulary.chord(index).orElseThrow()).toList();
    int[] outputs = members.stream().mapToInt(Integer::intValue).toArray();
    double[] penalties =
        Arrays.stream(outputs).mapToDouble(index -> doubt * groups.extensionCost(index)).toArray();
    List<Labelled> parts = new ArrayList<>();
    for (Stretch part : innerPath(probabilities, triad, outputs, penalties)) {
      Chord chord = chords.get(part.state());
      parts.addAll(
          bass
              ? inversions(probabilities, part, chord, doubt)
              : List.of(new Labelled(part, chord.over(0).toString())));
    }
    return parts;
  }

  /** The third pass, within one chord: which of its notes is in the bass. */
  private List<Labelled> inversions(
      Matrix probabilities, Stretch frames, Chord chord, double doubt) {
    int[] intervals = TriadGroups.basses(chord);
    int[] outputs =
        Arrays.stream(intervals)
            .map(interval -> vocabulary.size() + (chord.semitone() + interval) % 12)
            .toArray();
    double[] penalties =
        Arrays.stream(intervals)
            .mapToDouble(interval -> interval == 0 ? 0 : doubt * costs.inversionCost())
            .toArray();
    return innerPath(probabilities, frames, outputs, penalties).stream()
        .map(part -> new Labelled(part, chord.over(intervals[part.state()]).toString()))
        .toList();
  }

  /** The best path through some of the network's outputs, each with its cost a frame. */
  private List<Stretch> innerPath(
      Matrix probabilities, Stretch frames, int[] outputs, double[] penalties) {
    Viterbi.Scorer scorer =
        Viterbi.byState(
            (frame, state) ->
                QuickMath.log(TINY + probabilities.get(frame, outputs[state])) - penalties[state]);
    return Viterbi.path(
        frames.from(), frames.to(), outputs.length, INNER_CHANGE * costs.changeCost(), scorer);
  }

  private static double doubt(double probability, double clear) {
    return Math.min(1, (1 - probability) / clear);
  }

  private static double mass(Matrix probabilities, int frame, Group group) {
    double sum = 0;
    for (int i = 0; i < group.members().size(); i++) {
      sum += probabilities.get(frame, group.members().get(i));
    }
    return sum;
  }
}
