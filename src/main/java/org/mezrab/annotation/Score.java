package org.mezrab.annotation;

import java.util.List;
import java.util.stream.Stream;
import javax.sound.midi.ShortMessage;

/** Notes, and the MIDI messages that shape them, with times in seconds. */
public record Score(List<Note> notes, List<Control> controls) {
  /** A channel message that is not a note; the command is one of {@link ShortMessage}'s. */
  public record Control(double time, int channel, int command, int first, int second) {
    /** Selects a General MIDI program, counted from 0, at the start. */
    public static Control program(int channel, int program) {
      return new Control(0, channel, ShortMessage.PROGRAM_CHANGE, program, 0);
    }

    /** Sets a channel's volume at the start. */
    public static Control volume(int channel, int volume) {
      return new Control(0, channel, ShortMessage.CONTROL_CHANGE, 7, volume);
    }

    /** Bends a channel, within the default range of two semitones. */
    public static Control bend(double time, int channel, double semitones) {
      int value = (int) Math.max(0, Math.min(16383, 8192 + Math.round(semitones * 4096)));
      return new Control(time, channel, ShortMessage.PITCH_BEND, value & 127, value >> 7);
    }

    Control at(double newTime) {
      return new Control(newTime, channel, command, first, second);
    }
  }

  /**
   * A score for one General MIDI program, with a bend before each note so that quarter tones sound.
   */
  public static Score bent(List<Note> notes, int program) {
    Stream<Control> programs =
        notes.stream().map(note -> Control.program(note.channel(), program)).distinct();
    Stream<Control> bends =
        notes.stream()
            .map(note -> Control.bend(note.start(), note.channel(), note.pitch() - note.key()));
    return new Score(notes, Stream.concat(programs, bends).toList());
  }

  /** When the last note ends. */
  public double seconds() {
    return notes.stream().mapToDouble(Note::end).max().orElse(0);
  }

  /** The part between two times, moved to 0. Notes that are still held start again. */
  public Score excerpt(double from, double to) {
    return new Score(
        notes.stream()
            .filter(n -> n.end() > from && n.start() < to)
            .map(n -> n.at(Math.max(0, n.start() - from), Math.min(to, n.end()) - from))
            .toList(),
        controls.stream()
            .filter(c -> c.time < to)
            .map(c -> c.at(Math.max(0, c.time - from)))
            .toList());
  }

  /** The score with every time multiplied. */
  public Score stretch(double factor) {
    return new Score(
        notes.stream().map(n -> n.at(n.start() * factor, n.end() * factor)).toList(),
        controls.stream().map(c -> c.at(c.time * factor)).toList());
  }
}
