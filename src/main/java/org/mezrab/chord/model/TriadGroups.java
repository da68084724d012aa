package org.mezrab.chord.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Quality;

/** A vocabulary's classes, grouped by their triads, with the penalty of each. */
public final class TriadGroups {
  private static final int UP_TO_FIFTH = 0xFF;

  private final Vocabulary vocabulary;
  private final DecodingConfig costs;
  private final boolean triadsOnly;
  private final List<Group> triads = new ArrayList<>();

  /**
   * The classes that share a triad; a class without a root is a group of its own.
   *
   * @param cost in nats a frame
   */
  public record Group(String label, double cost, List<Integer> members) {}

  /** With {@code triadsOnly}, each chord counts as the major or minor triad of its third. */
  public TriadGroups(Vocabulary vocabulary, DecodingConfig costs, boolean triadsOnly) {
    this.vocabulary = vocabulary;
    this.costs = costs;
    this.triadsOnly = triadsOnly;
    Map<String, List<Integer>> members =
        IntStream.range(0, vocabulary.size())
            .boxed()
            .collect(Collectors.groupingBy(this::group, LinkedHashMap::new, Collectors.toList()));
    members.remove("");
    members.forEach(
        (label, classes) ->
            triads.add(new Group(label, familyCost(label, classes.get(0)), classes)));
  }

  /** The triads, in the order of their first classes. */
  public List<Group> all() {
    return triads;
  }

  /** The nats a frame against a class, beside the others of its group. */
  public double extensionCost(int index) {
    Chord chord = vocabulary.chord(index).orElse(Chord.NONE);
    if (Integer.bitCount(chord.notes()) <= 3) {
      return 0;
    }
    boolean dominant = chord.has(4) && chord.has(10);
    return costs.extensionCost() + (dominant ? costs.dominantCost() : 0);
  }

  /** The intervals above a chord's root that its bass may take, in semitones. */
  public static int[] basses(Chord chord) {
    return IntStream.range(0, 12).filter(n -> n == 0 || (chord.notes() >> n & 1) != 0).toArray();
  }

  private double familyCost(String label, int member) {
    if (label.equals("N")) {
      return costs.noneCost();
    }
    Optional<Chord> chord = vocabulary.chord(member);
    if (triadsOnly || chord.isEmpty()) {
      return 0;
    }
    if (!chord.get().has(3) && !chord.get().has(4)) {
      return costs.rareCost() + costs.suspensionCost();
    }
    return chord.get().has(7) ? 0 : costs.rareCost();
  }

  /** The name of a class's group; empty for one that takes no part. */
  private String group(int index) {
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
}
