package org.mezrab.annotation;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sound.midi.MetaMessage;
import javax.sound.midi.MidiEvent;
import javax.sound.midi.Sequence;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.SysexMessage;

/** Plays a MIDI sequence through once, pairing note starts with their ends. */
final class MidiReader {
  private static final int TEMPO = 0x51;

  private final Sequence sequence;
  private final List<Note> notes = new ArrayList<>();
  private final List<Score.Control> controls = new ArrayList<>();
  private final List<Channel> channels = Stream.generate(Channel::new).limit(16).toList();
  private double now;
  private double tickSeconds;

  private static final class Channel {
    final List<Note> held = new ArrayList<>();
    double bend;
    double bendRange = 2;
    int parameter = -1;
    boolean drums;
  }

  MidiReader(Sequence sequence) {
    this.sequence = sequence;
    tickSeconds =
        (sequence.getDivisionType() == Sequence.PPQ ? 0.5 : 1.0 / sequence.getDivisionType())
            / sequence.getResolution();
  }

  Score read() {
    List<MidiEvent> events =
        Arrays.stream(sequence.getTracks())
            .flatMap(track -> IntStream.range(0, track.size()).mapToObj(track::get))
            .sorted(Comparator.comparingLong(MidiEvent::getTick))
            .toList();
    long tick = 0;
    for (MidiEvent event : events) {
      now += (event.getTick() - tick) * tickSeconds;
      tick = event.getTick();
      if (event.getMessage() instanceof MetaMessage meta
          && meta.getType() == TEMPO
          && meta.getData().length == 3
          && sequence.getDivisionType() == Sequence.PPQ) {
        tickSeconds =
            new BigInteger(1, meta.getData()).doubleValue() / 1e6 / sequence.getResolution();
      } else if (event.getMessage() instanceof SysexMessage sysex) {
        markDrumPart(sysex.getData());
      } else if (event.getMessage() instanceof ShortMessage message
          && message.getCommand() < 0xF0) {
        take(message, channels.get(message.getChannel()));
      }
    }
    channels.forEach(
        channel -> channel.held.forEach(note -> notes.add(note.at(note.start(), now))));
    notes.sort(Comparator.comparingDouble(Note::start));
    return new Score(notes, controls);
  }

  /** Roland GS lets any part play drums; parts are numbered 10, 1 to 9, 11 to 16. */
  private void markDrumPart(byte[] data) {
    if (data.length > 7
        && data[0] == 0x41
        && data[4] == 0x40
        && (data[5] & 0xF0) == 0x10
        && data[6] == 0x15) {
      int part = data[5] & 15;
      channels.get(part == 0 ? Note.DRUMS : part <= 9 ? part - 1 : part).drums = data[7] != 0;
    }
  }

  private void take(ShortMessage message, Channel channel) {
    int first = message.getData1();
    int second = message.getData2();
    if (message.getCommand() == ShortMessage.NOTE_ON && second > 0) {
      channel.held.add(
          new Note(
              now,
              now,
              channel.drums ? Note.DRUMS : message.getChannel(),
              first + channel.bend,
              first,
              second));
    } else if (message.getCommand() == ShortMessage.NOTE_ON
        || message.getCommand() == ShortMessage.NOTE_OFF) {
      channel.held.stream()
          .filter(note -> note.key() == first)
          .findFirst()
          .ifPresent(
              note -> {
                channel.held.remove(note);
                notes.add(note.at(note.start(), now));
              });
    } else {
      controls.add(
          new Score.Control(now, message.getChannel(), message.getCommand(), first, second));
      if (message.getCommand() == ShortMessage.PITCH_BEND) {
        channel.bend = ((second << 7) + first - 8192) / 8192.0 * channel.bendRange;
        channel.held.replaceAll(
            n ->
                now - n.start() > 0.005
                    ? n
                    : new Note(
                        n.start(),
                        n.end(),
                        n.channel(),
                        n.key() + channel.bend,
                        n.key(),
                        n.velocity()));
      } else if (message.getCommand() == ShortMessage.CONTROL_CHANGE) {
        followBendRange(channel, first, second);
      }
    }
  }

  /** Registered parameter 0 is the bend range in semitones. */
  private static void followBendRange(Channel channel, int controller, int value) {
    if (controller == 100) {
      channel.parameter = value;
    } else if (controller == 98 || controller == 99) {
      channel.parameter = -1;
    } else if (controller == 6 && channel.parameter == 0) {
      channel.bendRange = value;
    }
  }
}
