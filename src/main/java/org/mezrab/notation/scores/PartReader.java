package org.mezrab.notation.scores;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.notation.Letter;

/** Reads the measures of one part of a MusicXML score into the bars that all parts share. */
final class PartReader {
  /** The note values of a metronome mark; each is half of the one before. */
  private static final List<String> VALUES = List.of("whole", "half", "quarter", "eighth", "16th");

  private static final int HIGHEST_KEY = 127;

  private final int part;
  private final Alterations alterations;
  private double divisions = 1;
  private double transposition;

  /** The place in the measure, and that of the last note, which a chord's other notes share. */
  private double place;

  private double chordPlace;

  /** The grace notes that wait for their main note, and those before the last note. */
  private int graces;

  private int chordGraces;

  private PartReader(int part, List<Measure> measures) {
    this.part = part;
    alterations = new Alterations(measures);
  }

  /** Adds a part's measures to the bars, and more bars where the part is the longest so far. */
  static void read(int part, List<Measure> measures, List<Bar> bars) {
    PartReader reader = new PartReader(part, measures);
    for (int i = 0; i < measures.size(); i++) {
      if (i == bars.size()) {
        bars.add(new Bar());
      }
      reader.read(measures.get(i), bars.get(i));
    }
  }

  private void read(Measure measure, Bar bar) {
    place = 0;
    chordPlace = 0;
    graces = 0;
    alterations.startMeasure();
    for (Xml element : measure.content().children()) {
      switch (element.name()) {
        case "attributes" -> readAttributes(measure, element);
        case "note" -> readNote(measure, element, bar);
        case "forward" -> moveTo(place + length(measure, element));
        case "backup" -> moveTo(place - length(measure, element));
        case "direction" -> readDirection(element, bar);
        case "sound" -> readSound(element, bar);
        case "barline" -> bar.marks.readBarline(measure, element);
        default -> {}
      }
      bar.length = Math.max(bar.length, place);
    }
  }

  private void moveTo(double newPlace) {
    place = Math.max(0, newPlace);
    graces = 0;
  }

  private void readAttributes(Measure measure, Xml attributes) {
    divisions = measure.number(attributes, "divisions").orElse(divisions);
    if (divisions <= 0) {
      throw measure.fault("divisions should be above 0");
    }
    attributes.child("key").ifPresent(key -> alterations.setKey(measure, key));
    for (Xml transpose : attributes.all("transpose")) {
      transposition =
          measure.number(transpose, "chromatic").orElse(0)
              + 12 * measure.number(transpose, "octave-change").orElse(0);
    }
  }

  private void readDirection(Xml direction, Bar bar) {
    for (Xml metronome : direction.all("direction-type", "metronome")) {
      int value = VALUES.indexOf(metronome.text("beat-unit"));
      double quarters = 4 / Math.pow(2, value) * (metronome.has("beat-unit-dot") ? 1.5 : 1);
      if (value >= 0) {
        setTempo(quarters * Numbers.parse(metronome.text("per-minute")).orElse(0), bar);
      }
    }
    direction.all("sound").forEach(sound -> readSound(sound, bar));
  }

  private void readSound(Xml sound, Bar bar) {
    setTempo(Numbers.parse(sound.attribute("tempo")).orElse(0), bar);
    bar.marks.readSound(sound);
  }

  private void setTempo(double quartersPerMinute, Bar bar) {
    if (quartersPerMinute > 0) {
      bar.tempos.put(place, quartersPerMinute);
    }
  }

  private double length(Measure measure, Xml element) {
    double duration = measure.number(element, "duration").orElse(-1);
    if (duration < 0) {
      throw measure.fault("a " + element.name() + " needs a duration of 0 or more");
    }
    return duration / divisions;
  }

  private void readNote(Measure measure, Xml note, Bar bar) {
    boolean grace = note.has("grace");
    double length = grace ? 0 : length(measure, note);
    if (!note.has("chord")) {
      chordPlace = place;
      chordGraces = graces;
      place += length;
      graces = grace ? graces + 1 : 0;
    }
    for (Xml pitch : note.all("pitch")) {
      Letter letter = letter(measure, pitch.text("step"));
      double octave =
          measure.number(pitch, "octave").orElseThrow(() -> measure.fault("a note has no octave"));
      double key =
          12 * (octave + 1)
              + letter.semitones()
              + alterations.of(measure, note, pitch)
              + transposition;
      if (!(key > 0 && key <= HIGHEST_KEY)) {
        throw measure.fault("a note is outside the range of MIDI");
      }
      int line = 12 * (int) octave + letter.semitones();
      if (!note.has("cue")) {
        bar.notes.add(
            new Bar.Written(part, chordPlace, length, chordGraces, line, key, endsTie(note)));
      }
    }
  }

  private static boolean endsTie(Xml note) {
    return Stream.concat(note.all("tie").stream(), note.all("notations", "tied").stream())
        .anyMatch(tie -> tie.attribute("type").equals("stop"));
  }

  private static Letter letter(Measure measure, String step) {
    if (!step.matches("[A-Ga-g]")) {
      throw measure.fault("step should be a letter from A to G, but is " + TextFiles.quote(step));
    }
    return Letter.valueOf(step.toUpperCase(Locale.ROOT));
  }
}
