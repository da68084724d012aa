package org.mezrab.notation.scores;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Numbers;
import org.mezrab.io.Resources;
import org.mezrab.notation.Accidental;
import org.mezrab.notation.Letter;
import org.mezrab.notation.PitchName;

/**
 * A {@link Sheet} as MusicXML. Notation programs break lines only at bar lines, so a phrase is cut
 * into short measures whose lines are invisible.
 */
public final class MusicXmlWriter {
  /** The most notes in a measure, and under one beam. */
  private static final int MEASURE = 8;

  private static final int BEAM = 4;

  /** A melody whose median is below this key is written an octave above its sound. */
  private static final double LOW_MELODY = 62;

  private static final int TREMOLO_STROKES = 3;

  private final Sheet sheet;
  private final String remark;
  private final XmlElement part;

  /** The sign under which each letter was last written. */
  private final Map<Letter, Accidental> lastSigns = new EnumMap<>(Letter.class);

  private int measures;

  private MusicXmlWriter(Sheet sheet, String remark, XmlElement part) {
    this.sheet = sheet;
    this.remark = remark;
    this.part = part;
  }

  /** The score, with a title and a remark under its first notes. */
  public static String write(Sheet sheet, String title, String remark) {
    XmlElement score = XmlElement.root("score-partwise").with("version", "3.1");
    score.add("work").add("work-title", title);

    score.add("identification").add("encoding").add("software", "Mezrab " + Resources.version());
    XmlElement listed = score.add("part-list").add("score-part").with("id", "P1");
    listed.add("part-name", "Melody").with("print-object", "no");
    listed.add("score-instrument").with("id", "P1-I1").add("instrument-name", "Melody");
    MusicXmlWriter writer = new MusicXmlWriter(sheet, remark, score.add("part").with("id", "P1"));
    if (sheet.phrases().isEmpty()) {
      XmlElement rest = writer.measure().add("note");
      rest.add("rest").with("measure", "yes");
      rest.add("duration", 2 * Sheet.Value.HALF.sixteenths());
    }
    for (int i = 0; i < sheet.phrases().size(); i++) {
      writer.addPhrase(sheet.phrases().get(i).notes(), i == sheet.phrases().size() - 1);
    }
    return score.document();
  }

  private XmlElement measure() {
    XmlElement measure = part.add("measure").with("number", ++measures).with("implicit", "yes");
    if (measures == 1) {
      addAttributes(measure.add("attributes"));
      measure
          .add("direction")
          .with("placement", "below")
          .add("direction-type")
          .add("words", remark);
      measure.add("sound").with("tempo", Math.max(1, Math.round(30 / sheet.eighthSeconds())));
    }
    return measure;
  }

  private void addAttributes(XmlElement attributes) {
    attributes.add("divisions", Sheet.Value.QUARTER.sixteenths());
    XmlElement key = attributes.add("key");
    if (sheet.signature().signs().isEmpty()) {
      key.add("fifths", 0);
    }
    for (PitchName sign : sheet.signature().signs()) {
      key.add("key-step", sign.letter());
      key.add("key-alter", alter(sign.accidental()));
      key.add("key-accidental", name(sign.accidental()));
    }
    attributes.add("time").with("print-object", "no").add("senza-misura");
    XmlElement clef = attributes.add("clef");
    clef.add("sign", "G");
    clef.add("line", 2);
    double[] keys =
        sheet.phrases().stream()
            .flatMap(phrase -> phrase.notes().stream())
            .mapToDouble(written -> written.note().name().key())
            .toArray();
    if (keys.length > 0 && Vectors.quantile(keys, 0.5) < LOW_MELODY) {
      clef.add("clef-octave-change", -1);
    }
  }

  private void addPhrase(List<Sheet.Written> notes, boolean isLast) {
    List<List<Sheet.Written>> groups = beamGroups(notes);
    int next = 0;
    while (next < groups.size()) {
      XmlElement measure = measure();
      for (int count = 0; count < MEASURE && next < groups.size(); next++) {
        addGroup(measure, groups.get(next), next == groups.size() - 1 && !isLast);
        count += groups.get(next).size();
      }
      String style = next < groups.size() ? "none" : isLast ? "light-heavy" : "dashed";
      measure.add("barline").with("location", "right").add("bar-style", style);
    }
  }

  /** Short notes of one value go under a beam. A grace note goes with the note that follows it. */
  private static List<List<Sheet.Written>> beamGroups(List<Sheet.Written> notes) {
    List<List<Sheet.Written>> groups = new ArrayList<>();
    int from = 0;
    while (from < notes.size()) {
      int main = notes.get(from).value() == Sheet.Value.GRACE ? from + 1 : from;
      int to = main + 1;
      while (to < notes.size() && to - main < BEAM && sharesBeam(notes.get(main), notes.get(to))) {
        to++;
      }
      groups.add(notes.subList(from, to));
      from = to;
    }
    return groups;
  }

  private static boolean sharesBeam(Sheet.Written first, Sheet.Written other) {
    return beams(first.value()) > 0
        && first.value() == other.value()
        && !first.note().tremolo()
        && !other.note().tremolo();
  }

  private static int beams(Sheet.Value value) {
    return value == Sheet.Value.SIXTEENTH ? 2 : value == Sheet.Value.EIGHTH ? 1 : 0;
  }

  private void addGroup(XmlElement measure, List<Sheet.Written> group, boolean breathes) {
    int first = group.get(0).value() == Sheet.Value.GRACE ? 1 : 0;
    int last = group.size() - 1;
    for (int i = 0; i <= last; i++) {
      Sheet.Written written = group.get(i);
      XmlElement note = addNote(measure, written);
      for (int beam = 1; last > first && beam <= beams(written.value()); beam++) {
        note.add("beam", i == first ? "begin" : i == last ? "end" : "continue")
            .with("number", beam);
      }
      addMarks(note, written.note(), breathes && i == last);
    }
  }

  /** There are no bars to end a sign, so every note outside the signature shows its own. */
  private XmlElement addNote(XmlElement measure, Sheet.Written written) {
    PitchName name = written.note().name().pitch();
    boolean isGrace = written.value() == Sheet.Value.GRACE;
    XmlElement note = measure.add("note");
    if (isGrace) {
      note.add("grace").with("slash", "yes");
    }
    XmlElement pitch = note.add("pitch");
    pitch.add("step", name.letter());
    if (name.accidental() != Accidental.NATURAL) {
      pitch.add("alter", alter(name.accidental()));
    }
    pitch.add("octave", written.note().name().octave());
    if (!isGrace) {
      note.add("duration", written.value().sixteenths());
    }
    note.add("type", type(written.value()));
    Accidental usual = sheet.signature().of(name.letter());
    Accidental before = lastSigns.getOrDefault(name.letter(), usual);
    if (name.accidental() != usual || before != usual) {
      note.add("accidental", name(name.accidental()));
    }
    lastSigns.put(name.letter(), name.accidental());
    return note;
  }

  private static void addMarks(XmlElement note, Sheet.Played played, boolean breathes) {
    if (!played.tremolo() && !played.accented() && !breathes) {
      return;
    }
    // Verovio reads only a note's first notations and articulations.
    XmlElement notations = note.add("notations");
    if (played.tremolo()) {
      notations.add("ornaments").add("tremolo", TREMOLO_STROKES).with("type", "single");
    }
    XmlElement articulations = notations.add("articulations");
    if (played.accented()) {
      articulations.add("accent");
    }
    if (breathes) {
      articulations.add("breath-mark", "comma");
    }
  }

  private static String type(Sheet.Value value) {
    return switch (value) {
      case SIXTEENTH -> "16th";
      case GRACE, EIGHTH -> "eighth";
      case QUARTER -> "quarter";
      case HALF -> "half";
    };
  }

  private static String alter(Accidental accidental) {
    return Numbers.fixed(accidental.semitones(), accidental.isQuarterTone() ? 1 : 0);
  }

  private static String name(Accidental accidental) {
    return accidental.name().toLowerCase(Locale.ROOT);
  }
}
