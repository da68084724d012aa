package org.mezrab.chord.model;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Jams;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.Transcription;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;

/** A transcription in the file formats. */
public final class ChordWriter {
  private static final int PIANO = 0;
  private static final int MIDDLE = 55;
  private static final int LOWEST_BASS = 36;

  private ChordWriter() {}

  /** The chords without their confidences. */
  public static List<Segment> segments(Transcription transcription) {
    return transcription.chords().stream()
        .map(span -> new Segment(span.start(), span.end(), span.label()))
        .toList();
  }

  /** JAMS; in the open namespace if some labels are outside the standard chord grammar. */
  public static String jams(Transcription transcription) {
    boolean standard =
        transcription.chords().stream()
            .allMatch(
                span ->
                    Harte.parse(span.label())
                        .filter(c -> !c.hasRoot() || c.root() % 2 == 0)
                        .isPresent());
    List<Jams.Observation> data =
        transcription.chords().stream()
            .map(
                s ->
                    new Jams.Observation(
                        s.start(),
                        s.end() - s.start(),
                        TextNode.valueOf(s.label()),
                        Numbers.round(s.confidence(), 3)))
            .toList();
    return Jams.format(
        transcription.seconds(),
        List.of(new Jams.Annotation(standard ? "chord" : "segment_open", data)));
  }

  /** JSON, with times to the millisecond. */
  public static ObjectNode json(Path file, Transcription transcription) {
    ObjectNode json =
        Json.object()
            .put("file", file.toString())
            .put("seconds", Numbers.round(transcription.seconds(), 3))
            .put("tuning_cents", Numbers.round(transcription.tuningCents(), 1));
    return json.set(
        "chords",
        Json.tree(
            transcription.chords().stream()
                .map(
                    s ->
                        new ChordSpan(
                            Numbers.round(s.start(), 3),
                            Numbers.round(s.end(), 3),
                            s.label(),
                            Numbers.round(s.confidence(), 3)))
                .toList()));
  }

  /** A piano part: each chord around middle C, over its bass note. */
  public static byte[] midi(Transcription transcription) {
    List<Note> notes = new ArrayList<>();
    for (ChordSpan span : transcription.chords()) {
      Harte.parse(span.label())
          .filter(Chord::hasRoot)
          .ifPresent(
              chord -> {
                IntStream upper =
                    IntStream.range(MIDDLE, MIDDLE + 12)
                        .filter(key -> chord.has(key - chord.semitone()));
                IntStream.concat(
                        IntStream.of(LOWEST_BASS + (chord.semitone() + chord.bass()) % 12), upper)
                    .forEach(
                        key ->
                            notes.add(
                                new Note(
                                    span.start(),
                                    span.end(),
                                    0,
                                    key + chord.root() % 2 / 2.0,
                                    key,
                                    80)));
              });
    }
    return MidiFiles.format(Score.bent(notes, PIANO));
  }
}
