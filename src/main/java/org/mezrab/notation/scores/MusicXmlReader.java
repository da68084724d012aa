package org.mezrab.notation.scores;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;

/** Plays a MusicXML score through, as notes with times in seconds. */
final class MusicXmlReader {
  /** The length of a quarter note where the score gives no tempo, as in MIDI. */
  private static final double DEFAULT_QUARTER = 0.5;

  /** The length of a grace note, in seconds. */
  private static final double GRACE = 0.08;

  /** A tie bridges at most this many seconds; the other end of a longer one was not played. */
  private static final double LONGEST_TIE_GAP = 0.01;

  private static final int CHANNELS = 16;
  private static final int VELOCITY = 80;

  private final List<Note> notes = new ArrayList<>();

  /** The index of the latest note on each line of each part. */
  private final Map<StaffLine, Integer> latest = new HashMap<>();

  private Tempo tempo = new Tempo(0, 0, DEFAULT_QUARTER);

  private record Moment(int part, double place) {}

  private record StaffLine(int part, int line) {}

  /** From a place in a bar, which is reached at a time, each quarter note takes so many seconds. */
  private record Tempo(double place, double time, double quarter) {
    double timeOf(double later) {
      return time + (later - place) * quarter;
    }
  }

  private MusicXmlReader() {}

  /** The notes of all the parts, each part on a channel of its own. */
  static Score read(Path file, Xml root) {
    List<Bar> bars = new ArrayList<>();
    List<List<Measure>> parts = parts(file, root);
    for (int part = 0; part < parts.size(); part++) {
      PartReader.read(part, parts.get(part), bars);
    }
    MusicXmlReader reader = new MusicXmlReader();
    PlayingOrder.of(file, bars).forEach(reader::play);
    if (reader.notes.isEmpty()) {
      throw new InputException(file, "is a MusicXML score with no pitched notes");
    }
    reader.notes.sort(Comparator.comparingDouble(Note::start));
    Score score = Score.bent(reader.notes, 0);
    if (!(score.seconds() <= Limits.AUDIO_SECONDS)) {
      throw new InputException(
          file, "longer than the limit of " + Limits.AUDIO_SECONDS / 3600 + " hours");
    }
    return score;
  }

  /** A score has its measures inside its parts, or its parts inside its measures. */
  private static List<List<Measure>> parts(Path file, Xml root) {
    List<List<Measure>> parts = new ArrayList<>();
    for (Xml part : root.all("part")) {
      parts.add(
          part.all("measure").stream()
              .map(measure -> new Measure(file, measure.attribute("number"), measure))
              .toList());
    }
    Map<String, List<Measure>> timewise = new LinkedHashMap<>();
    for (Xml measure : root.all("measure")) {
      for (Xml part : measure.all("part")) {
        timewise
            .computeIfAbsent(part.attribute("id"), id -> new ArrayList<>())
            .add(new Measure(file, measure.attribute("number"), part));
      }
    }
    parts.addAll(timewise.values());
    return parts;
  }

  private void play(Bar bar) {
    NavigableMap<Double, Tempo> tempos = new TreeMap<>(Map.of(0.0, tempo));
    bar.tempos.forEach(
        (place, perMinute) ->
            tempos.put(place, new Tempo(place, time(tempos, place), 60 / perMinute)));
    Map<Moment, Double> graceLengths = graceLengths(bar, tempos);
    for (Bar.Written written : bar.notes) {
      double grace = graceLengths.getOrDefault(new Moment(written.part(), written.place()), GRACE);
      double start = time(tempos, written.place()) + grace * written.gracesBefore();
      double end = time(tempos, written.place() + written.length());
      add(written, start, written.length() == 0 ? start + grace : end);
    }
    tempo = new Tempo(0, time(tempos, bar.length), tempos.lastEntry().getValue().quarter);
  }

  /** Grace notes take their time from the start of the main note, and leave it at least half. */
  private static Map<Moment, Double> graceLengths(Bar bar, NavigableMap<Double, Tempo> tempos) {
    Map<Moment, Double> lengths = new HashMap<>();
    for (Bar.Written main : bar.notes) {
      if (main.length() > 0 && main.gracesBefore() > 0) {
        double seconds = time(tempos, main.place() + main.length()) - time(tempos, main.place());
        double length = Math.min(GRACE, seconds / 2 / main.gracesBefore());
        lengths.merge(new Moment(main.part(), main.place()), length, Math::min);
      }
    }
    return lengths;
  }

  private static double time(NavigableMap<Double, Tempo> tempos, double place) {
    return Objects.requireNonNull(tempos.floorEntry(place)).getValue().timeOf(place);
  }

  private void add(Bar.Written written, double start, double end) {
    StaffLine line = new StaffLine(written.part(), written.line());
    Integer before = latest.get(line);
    if (written.tied() && before != null && start - notes.get(before).end() < LONGEST_TIE_GAP) {
      notes.set(before, notes.get(before).at(notes.get(before).start(), end));
      return;
    }
    int channel = written.part() % (CHANNELS - 1);
    latest.put(line, notes.size());
    notes.add(
        Note.of(start, end, channel < Note.DRUMS ? channel : channel + 1, written.key(), VELOCITY));
  }
}
