package org.mezrab.notation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The sign that each letter usually has in a piece.
 *
 * @param scale one name for each letter, from C to B
 */
public record KeySignature(List<PitchName> scale) {
  /** Copies the list. */
  public KeySignature {
    scale = List.copyOf(scale);
  }

  /**
   * Each letter has the sign under which it is played longest. A letter that is never played has
   * that of the Persian scale which fits the others best.
   *
   * @param pitches what was played, named by the tuning
   */
  public static KeySignature of(Tuning tuning, List<WeightedPitch> pitches) {
    Map<PitchName, Double> weights =
        pitches.stream()
            .collect(
                Collectors.groupingBy(
                    pitch -> tuning.name(pitch.key()).pitch(),
                    LinkedHashMap::new,
                    Collectors.summingDouble(WeightedPitch::weight)));
    tuning.likeliestScale().forEach(name -> weights.putIfAbsent(name, 0.0));
    List<PitchName> scale = new ArrayList<>();
    for (Letter letter : Letter.values()) {
      scale.add(
          weights.entrySet().stream()
              .filter(entry -> entry.getKey().letter() == letter)
              .max(Map.Entry.comparingByValue())
              .map(Map.Entry::getKey)
              .orElse(new PitchName(letter, Accidental.NATURAL)));
    }
    return new KeySignature(scale);
  }

  /** The sign of a letter. */
  public Accidental of(Letter letter) {
    return scale.stream()
        .filter(name -> name.letter() == letter)
        .findFirst()
        .orElseThrow()
        .accidental();
  }

  /** The signs that are printed: flats and korons from B by fourths, then the others from F. */
  public List<PitchName> signs() {
    Comparator<PitchName> byFifths = Comparator.comparingInt(name -> name.letter().fifths());
    return Stream.concat(
            scale.stream()
                .filter(name -> name.accidental().semitones() < 0)
                .sorted(byFifths.reversed()),
            scale.stream().filter(name -> name.accidental().semitones() > 0).sorted(byFifths))
        .toList();
  }
}
