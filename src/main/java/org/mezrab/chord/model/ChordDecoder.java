package org.mezrab.chord.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Quality;
import org.mezrab.chord.ChordSpan;
import org.mezrab.dsp.Viterbi;
import org.mezrab.dsp.Viterbi.Stretch;
import org.mezrab.io.Matrix;

/**
 * From frame probabilities to chords, in three Viterbi passes: the triad, then its sixth or
 * seventh, then the bass. Summing over a triad's extensions first keeps doubt about the seventh
 * from costing the triad.
 */
public final class ChordDecoder {
  private static final int UP_TO_FIFTH = 0xFF;
  private static final double TINY = 1e-9;

  /** Extensions and basses change more reluctantly than triads, by this factor. */
  private static final double INNER_CHANGE = 2;

  /**
   * In a dense mix a melody's notes pass for sevenths, and the costs hold that back. Where the
   * triad's probability is within this of 1, the sound is clear and those costs fade.
   */
  private static final double CLEAR_TRIAD = 0.25;

  /** Likewise thin harmony passes for N. A family's own cost fades within this of certainty. */
  private static final double CLEAR_FAMILY = 0.2;

  private final Vocabulary vocabulary;
  private final ChordSettings.Decoding costs;
  private final boolean triadsOnly;
  private final boolean bass;
  private final List<Family> families;

  /** The classes that share a triad; a class without a root is a family of its own. */
  private record Family(String label, double cost, List<Integer> members) {}

  /** A decoder with the costs in the settings. */
  public ChordDecoder(Vocabulary vocabulary, ChordSettings settings, ChordModel.Options options) {
    this.vocabulary = vocabulary;
    ChordSettings.Decoding given = settings.decoding();
    costs =
        options.smooth()
            ? given
            : new ChordSettings.Decoding(
                0,
                given.noneCost(),
                given.rareCost(),
                given.extensionCost(),
                given.inversionCost());
    triadsOnly = options.majorMinor();
    bass = settings.bass();
    Map<String, List<Integer>> members =
        IntStream.range(0, vocabulary.size())
            .boxed()
            .collect(Collectors.groupingBy(this::family, LinkedHashMap::new, Collectors.toList()));
    members.remove("");
    families =
        members.entrySet().stream()
            .map(
                e ->
                    new Family(
                        e.getKey(),
                        e.getKey().equals("N")
                            ? costs.noneCost()
                            : isRare(e.getValue().get(0)) ? costs.rareCost() : 0,
                        e.getValue()))
            .toList();
  }

  /** The name of a class's family; empty for one that takes no part. */
  private String family(int index) {
    String label = vocabulary.labels().get(index);
    Optional<Chord> found = vocabulary.chord(index);
    if (found.isEmpty()) {
      return label.equals("X") ? "" : label;
    }
    Chord chord = found.get();
    if (!triadsOnly) {
      return new Chord(chord.root(), chord.notes() & UP_TO_FIFTH, 0).toString();
    }
    return chord.has(4) || chord.has(3)
        ? new Chord(chord.root(), (chord.has(4) ? Quality.MAJ : Quality.MIN).mask(), 0).toString()
        : "";
  }

  private boolean isRare(int index) {
    return !triadsOnly
        && vocabulary.chord(index).filter(c -> !c.has(7) || !(c.has(3) || c.has(4))).isPresent();
  }

  /** The chords of a recording of the given length. */
  public List<ChordSpan> decode(Matrix probabilities, double seconds) {
    List<ChordSpan> spans = new ArrayList<>();
    Viterbi.Scorer scorer =
        (frame, scores) ->
            Arrays.setAll(
                scores, f -> score(mass(probabilities, frame, families.get(f)), families.get(f)));
    for (Stretch triad :
        Viterbi.path(0, probabilities.rows(), families.size(), costs.changeCost(), scorer)) {
      Family family = families.get(triad.state());
      double confidence =
          IntStream.range(triad.from(), triad.to())
              .mapToDouble(frame -> mass(probabilities, frame, family))
              .average()
              .orElse(0);
      BiConsumer<Stretch, String> emit =
          (part, label) ->
              spans.add(
                  new ChordSpan(
                      Spectrogram.frameStart(part.from()),
                      part.to() == probabilities.rows()
                          ? seconds
                          : Spectrogram.frameStart(part.to()),
                      label,
                      Math.min(1, confidence)));
      if (triadsOnly || vocabulary.chord(family.members.get(0)).isEmpty()) {
        emit.accept(triad, family.label);
      } else {
        refine(probabilities, triad, family, doubt(confidence, CLEAR_TRIAD), emit);
      }
    }
    return spans;
  }

  /** The costs of extensions and inversions are multiplied by the doubt, from 0 to 1. */
  private void refine(
      Matrix probabilities,
      Stretch triad,
      Family family,
      double doubt,
      BiConsumer<Stretch, String> emit) {
    List<Chord> chords =
        family.members.stream().map(index -> vocabulary.chord(index).orElseThrow()).toList();
    Viterbi.Scorer scorer =
        (frame, scores) ->
            Arrays.setAll(
                scores,
                m ->
                    Math.log(TINY + probabilities.get(frame, family.members.get(m)))
                        - (Integer.bitCount(chords.get(m).notes()) > 3
                            ? doubt * costs.extensionCost()
                            : 0));
    for (Stretch part :
        Viterbi.path(
            triad.from(), triad.to(), chords.size(), INNER_CHANGE * costs.changeCost(), scorer)) {
      Chord chord = chords.get(part.state());
      int[] tones =
          bass
              ? IntStream.range(0, 12)
                  .filter(n -> n == 0 || (chord.notes() >> n & 1) != 0)
                  .toArray()
              : new int[] {0};
      Viterbi.Scorer basses =
          (frame, scores) ->
              Arrays.setAll(
                  scores,
                  t ->
                      bass
                          ? Math.log(
                                  TINY
                                      + probabilities.get(
                                          frame,
                                          vocabulary.size() + (chord.semitone() + tones[t]) % 12))
                              - (t == 0 ? 0 : doubt * costs.inversionCost())
                          : 0);
      Viterbi.path(part.from(), part.to(), tones.length, INNER_CHANGE * costs.changeCost(), basses)
          .forEach(piece -> emit.accept(piece, chord.over(tones[piece.state()]).toString()));
    }
  }

  private static double score(double probability, Family family) {
    return Math.log(TINY + probability) - doubt(probability, CLEAR_FAMILY) * family.cost;
  }

  private static double doubt(double probability, double clear) {
    return Math.min(1, (1 - probability) / clear);
  }

  private static double mass(Matrix probabilities, int frame, Family family) {
    double sum = 0;
    for (int member : family.members) {
      sum += probabilities.get(frame, member);
    }
    return sum;
  }
}
