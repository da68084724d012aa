package org.mezrab.chord.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Jams;
import org.mezrab.annotation.Key;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.Transcription;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;

/** A transcription in the file formats. */
public final class ChordWriter {
  private static final int PIANO = 0;
  private static final int MIDDLE = 55;
  private static final int LOWEST_BASS = 36;
  private static final int VELOCITY = 80;

  private ChordWriter() {}

  /** JAMS; in the open namespace if some labels are outside the standard chord grammar. */
  public static String jams(Transcription transcription) {
    List<Jams.Observation> data =
        transcription.chords().stream()
            .map(
                s ->
                    new Jams.Observation(
                        s.start(),
                        s.end() - s.start(),
                        s.label(),
                        Numbers.round(s.confidence(), 3)))
            .toList();
    return Jams.format(transcription.seconds(), List.of(Jams.labels(data)));
  }

  /** One line of JSON, with times to the millisecond. */
  public static String json(String file, Transcription transcription, Notation notation) {
    List<ChordSpan> chords =
        notation.apply(transcription).chords().stream().map(ChordWriter::rounded).toList();
    return Json.line(
        new Document(
            file,
            Numbers.round(transcription.seconds(), 3),
            Numbers.round(transcription.tuningCents(), 1),
            Notation.key(transcription).map(Key::toString).orElse(null),
            chords));
  }

  private record Document(
      String file,
      double seconds,
      double tuningCents,
      @Nullable String key,
      List<ChordSpan> chords) {}

  private static ChordSpan rounded(ChordSpan span) {
    return new ChordSpan(
        Numbers.round(span.start(), 3),
        Numbers.round(span.end(), 3),
        span.label(),
        Numbers.round(span.confidence(), 3));
  }

  /** A piano part: each chord around middle C, over its bass note. */
  public static byte[] midi(Transcription transcription) {
    List<Note> notes = new ArrayList<>();
    for (ChordSpan span : transcription.chords()) {
      Chord chord = Harte.parse(span.label()).orElse(Chord.NONE);
      if (chord.hasRoot()) {
        double quarterTone = chord.root() % 2 / 2.0;
        voicing(chord)
            .forEach(
                key ->
                    notes.add(
                        new Note(span.start(), span.end(), 0, key + quarterTone, key, VELOCITY)));
      }
    }
    return MidiFiles.format(Score.bent(notes, PIANO));
  }

  private static IntStream voicing(Chord chord) {
    int bass = LOWEST_BASS + (chord.semitone() + chord.bass()) % 12;
    IntStream upper =
        IntStream.range(MIDDLE, MIDDLE + 12).filter(key -> chord.has(key - chord.semitone()));
    return IntStream.concat(IntStream.of(bass), upper);
  }
}
