package org.mezrab.annotation;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.MidiSystem;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Track;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;

/** Standard MIDI files, read into and written from a {@link Score}. */
public final class MidiFiles {
  /** The extensions of MIDI files. */
  public static final Set<String> EXTENSIONS = Set.of("mid", "midi", "rmi", "kar", "smf");

  private static final String DAMAGED = "truncated or damaged: ";

  /** At the default tempo of 120, this makes a tick half a millisecond. */
  private static final int TICKS_PER_BEAT = 1000;

  private MidiFiles() {}

  /** As {@link #read(Path, Feedback)}, but a file that has lost events is refused. */
  public static Score read(Path file) {
    MidiParser.Parsed parsed = MidiParser.parse(file, Limits.read(file, Limits.TEXT_BYTES));
    if (parsed.damage().isPresent()) {
      throw new InputException(file, DAMAGED + parsed.damage().get());
    }
    return play(file, parsed);
  }

  /**
   * Reads a file, following its tempo changes, pitch bends and tunings.
   *
   * @param feedback is warned if the file has lost events
   * @throws InputException if it is no MIDI file, is too long, or has lost all its notes
   */
  public static Score read(Path file, Feedback feedback) {
    MidiParser.Parsed parsed = MidiParser.parse(file, Limits.read(file, Limits.TEXT_BYTES));
    Score score = play(file, parsed);
    if (parsed.damage().isPresent()) {
      String damage = DAMAGED + parsed.damage().get();
      if (score.notes().isEmpty()) {
        throw new InputException(file, damage + ", and no note can be read");
      }
      feedback.warn(
          file + ": " + damage + "; using the " + score.notes().size() + " notes that can be read");
    }
    return score;
  }

  private static Score play(Path file, MidiParser.Parsed parsed) {
    Score score = MidiReader.play(parsed);
    if (!(score.seconds() <= Limits.AUDIO_SECONDS)) {
      throw new InputException(
          file, "longer than the limit of " + Limits.AUDIO_SECONDS / 3600 + " hours");
    }
    return score;
  }

  /** A score as a file of type 0. */
  public static byte[] format(Score score) {
    try {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      MidiSystem.write(sequence(score), 0, bytes);
      return bytes.toByteArray();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * A score as one track at 120 beats a minute. At one tick, note ends come first and note starts
   * last.
   */
  public static Sequence sequence(Score score) {
    List<Score.Control> messages = new ArrayList<>();
    for (Note note : score.notes()) {
      messages.add(
          new Score.Control(
              Math.max(note.end(), note.start() + 0.002),
              note.channel(),
              ShortMessage.NOTE_OFF,
              note.key(),
              0));
    }
    messages.addAll(score.controls());
    for (Note note : score.notes()) {
      messages.add(
          new Score.Control(
              note.start(), note.channel(), ShortMessage.NOTE_ON, note.key(), note.velocity()));
    }
    messages.sort(Comparator.comparingLong(MidiFiles::tick));
    try {
      Sequence sequence = new Sequence(Sequence.PPQ, TICKS_PER_BEAT);
      Track track = sequence.createTrack();
      for (Score.Control m : messages) {
        track.add(
            new MidiEvent(
                new ShortMessage(m.command(), m.channel(), m.first() & 127, m.second() & 127),
                tick(m)));
      }
      return sequence;
    } catch (InvalidMidiDataException e) {
      throw new IllegalArgumentException(e);
    }
  }

  private static long tick(Score.Control message) {
    return Math.max(0, Math.round(message.time() * 2 * TICKS_PER_BEAT));
  }
}
