package org.mezrab.melody.format;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Json;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.melody.Melody;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.PitchFrame;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.notation.KeySignature;
import org.mezrab.notation.NoteName;
import org.mezrab.notation.Tuning;
import org.mezrab.notation.WeightedPitch;
import org.mezrab.notation.scores.FreeRhythm;
import org.mezrab.notation.scores.MusicXmlWriter;
import org.mezrab.notation.scores.Sheet;

/** A melody in the file formats. */
public final class MelodyWriter {
  /** General MIDI's steel guitar. */
  private static final int PROGRAM = 25;

  private static final int VELOCITY = 90;

  private MelodyWriter() {}

  /** The kind as it is printed: single, riz or tak-riz. */
  static String kind(MelodyNote note) {
    return note.kind().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** How far a melody is tuned from the usual pitch, in words. */
  static String tuning(Melody melody, Language language) {
    return language.say("{} cents from A = 440 Hz", language.signed(melody.tuningCents()));
  }

  /** A comment with the tuning, and then each note's start, end, Hz, name and kind. */
  public static String text(Melody melody, Language language) {
    StringBuilder text = new StringBuilder("# " + tuning(melody, language) + "\n");
    for (MelodyNote note : melody.notes()) {
      text.append(
              String.join(
                  "\t",
                  Numbers.fixed(note.start(), 3),
                  Numbers.fixed(note.end(), 3),
                  Numbers.fixed(note.hz(), 1),
                  NoteName.of(note.name()).in(language),
                  language.say(kind(note))))
          .append('\n');
    }
    return text.toString();
  }

  /** One line of JSON. */
  public static String json(String file, Melody melody) {
    ObjectNode json =
        Json.object()
            .put("file", file)
            .put("seconds", Numbers.round(melody.seconds(), 3))
            .put("tuning_cents", Numbers.round(melody.tuningCents(), 1));
    ArrayNode notes = json.putArray("notes");
    for (MelodyNote note : melody.notes()) {
      notes
          .addObject()
          .put("start", Numbers.round(note.start(), 3))
          .put("end", Numbers.round(note.end(), 3))
          .put("hz", Numbers.round(note.hz(), 2))
          .put("name", note.name())
          .put("kind", kind(note));
    }
    return json.toString();
  }

  /** The pitch track as CSV. The frequency is 0 where the melody is silent. */
  public static String f0(Melody melody) {
    StringBuilder text = new StringBuilder("time,frequency,confidence\n");
    for (PitchFrame frame : melody.frames()) {
      text.append(
              String.join(
                  ",",
                  Numbers.fixed(frame.time(), 2),
                  Numbers.fixed(frame.hz(), 2),
                  Numbers.fixed(frame.confidence(), 3)))
          .append('\n');
    }
    return text.toString();
  }

  /** MIDI, with each note at the pitch of its name. */
  public static byte[] midi(Melody melody) {
    List<Note> notes =
        melody.notes().stream()
            .map(note -> NoteName.of(note.name()).played(note.start(), note.end(), VELOCITY))
            .toList();
    return MidiFiles.format(Score.bent(notes, PROGRAM));
  }

  /** A score in free rhythm. */
  public static String musicXml(String title, Melody melody, Language language) {
    return MusicXmlWriter.write(sheet(melody), title, tuning(melody, language));
  }

  /** The melody in phrases and note values. */
  static Sheet sheet(Melody melody) {
    List<WeightedPitch> pitches = MelodyModel.pitches(melody.notes());
    OptionalDouble reference =
        OptionalDouble.of(MidiPitch.hz(MidiPitch.of(440) + melody.tuningCents() / 100));
    return FreeRhythm.write(
        melody.notes().stream().map(MelodyWriter::played).toList(),
        KeySignature.of(Tuning.of(pitches, reference), pitches));
  }

  private static Sheet.Played played(MelodyNote note) {
    return new Sheet.Played(
        note.start(),
        note.end(),
        NoteName.of(note.name()),
        note.kind() != MelodyNote.Kind.SINGLE,
        note.kind() == MelodyNote.Kind.TAK_RIZ);
  }
}
