package org.mezrab.notation.scores;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Collectors;
import org.mezrab.io.Numbers;

/**
 * How far each note of a part is raised or lowered. MusicXML asks for this in every note's {@code
 * <alter>}, but many programs give a quarter tone only as a printed sign: on the note, earlier in
 * the measure, or in the key signature.
 */
final class Alterations {
  /** The letters for which the part gives an alteration even where no sign is printed. */
  private final Set<String> speltOut;

  private final Map<String, Sign> keySignature = new HashMap<>();

  /** The signs so far in the measure, by letter and octave. */
  private final Map<String, Sign> carried = new HashMap<>();

  /** The semitones that a printed sign means, and those that the file states beside it. */
  private record Sign(double meant, double stated) {
    static Sign of(Xml accidental, double stated) {
      String name = accidental.text();
      return new Sign(meaning(name.equals("other") ? smufl(accidental) : name, stated), stated);
    }
  }

  Alterations(List<Measure> part) {
    speltOut =
        part.stream()
            .flatMap(measure -> measure.content().all("note").stream())
            .filter(note -> !note.has("accidental"))
            .flatMap(note -> note.all("pitch").stream())
            .filter(pitch -> Numbers.parse(pitch.text("alter")).orElse(0) != 0)
            .map(pitch -> pitch.text("step"))
            .collect(Collectors.toSet());
  }

  /** A key of plain sharps or flats lists no steps: every program spells those out. */
  void setKey(Measure measure, Xml key) {
    keySignature.clear();
    String step = "";
    double stated = 0;
    for (Xml child : key.children()) {
      if (child.name().equals("key-step")) {
        step = child.text();
        stated = 0;
      } else if (child.name().equals("key-alter")) {
        stated = measure.number("key-alter", child.text());
        keySignature.put(step, new Sign(stated, stated));
      } else if (child.name().equals("key-accidental")) {
        keySignature.put(step, Sign.of(child, stated));
      }
    }
  }

  void startMeasure() {
    carried.clear();
  }

  /** The alteration of the part's next note, in semitones. */
  double of(Measure measure, Xml note, Xml pitch) {
    String step = pitch.text("step");
    String place = step + pitch.text("octave");
    OptionalDouble alter = measure.number(pitch, "alter");
    double stated = alter.orElse(0);
    note.child("accidental").ifPresent(sign -> carried.put(place, Sign.of(sign, stated)));
    Sign sign = carried.getOrDefault(place, keySignature.get(step));
    if (sign == null) {
      return stated;
    }
    boolean leftToTheKey =
        alter.isEmpty() && !carried.containsKey(place) && !speltOut.contains(step);
    return leftToTheKey || stated == sign.stated ? sign.meant : stated;
  }

  private static String smufl(Xml accidental) {
    return switch (accidental.attribute("smufl")) {
      case "accidentalKoron" -> "koron";
      case "accidentalSori" -> "sori";
      default -> "";
    };
  }

  /** Programs play a koron and a sori at several pitches; other fractions are the score's own. */
  private static double meaning(String sign, double stated) {
    boolean fraction = stated != Math.rint(stated);
    return switch (sign) {
      case "koron" -> -0.5;
      case "sori" -> 0.5;
      case "quarter-flat", "slash-flat", "flat-up", "natural-down" -> fraction ? stated : -0.5;
      case "quarter-sharp", "slash-quarter-sharp", "sharp-down", "natural-up" ->
          fraction ? stated : 0.5;
      case "three-quarters-flat", "flat-down" -> fraction ? stated : -1.5;
      case "three-quarters-sharp", "sharp-up" -> fraction ? stated : 1.5;
      case "flat" -> stated == 0 ? -1 : stated;
      case "sharp" -> stated == 0 ? 1 : stated;
      default -> stated;
    };
  }
}
