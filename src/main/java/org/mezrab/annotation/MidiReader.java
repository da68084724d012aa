package org.mezrab.annotation;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import javax.sound.midi.ShortMessage;
import org.mezrab.annotation.MidiParser.Event;

/** Plays the events of a MIDI file through once, pairing note starts with their ends. */
final class MidiReader {
  private static final int TEMPO = 0x51;
  private static final int ALL_SOUND_OFF = 120;

  /** This controller, and each change of mode above it, ends all notes. */
  private static final int ALL_NOTES_OFF = 123;

  /** A bend or a tuning that comes this many seconds after a note's start still sets its pitch. */
  private static final double SETTLING = 0.1;

  /** Notes that start within this many seconds are one chord, and share what follows them. */
  private static final double TOGETHER = 0.03;

  private final short division;
  private final List<Note> notes = new ArrayList<>();
  private final List<Score.Control> controls = new ArrayList<>();
  private final Map<Integer, MidiDevice> devices = new HashMap<>();
  private final Map<Address, Voices> voices = new LinkedHashMap<>();
  private double now;
  private double tickSeconds;

  private record Address(int port, int channel) {}

  /** A note that has not ended. */
  private static final class Held {
    final Note note;

    /** Its pitch from each time on, while it settles. */
    final NavigableMap<Double, Double> pitches = new TreeMap<>();

    /** When the next note of its channel starts. */
    double followed = Double.MAX_VALUE;

    Held(Note note) {
      this.note = note;
      pitches.put(note.start(), note.pitch());
    }

    /** What comes in the second half of a short note is meant for the next one. */
    Note endAt(double end) {
      double settled = Math.min(SETTLING, (Math.min(end, followed) - note.start()) / 2);
      double pitch = pitches.floorEntry(note.start() + settled).getValue();
      return new Note(note.start(), end, note.channel(), pitch, note.key(), note.velocity());
    }
  }

  /** The notes that sound on one channel. */
  private final class Voices {
    final Map<Integer, Deque<Held>> byKey = new TreeMap<>();
    final Deque<Held> settling = new ArrayDeque<>();

    void start(Note note) {
      while (!settling.isEmpty()
          && (now - settling.getFirst().note.start() > TOGETHER
              || settling.size() >= MidiDevice.KEYS)) {
        settling.removeFirst().followed = now;
      }
      Held held = new Held(note);
      settling.add(held);
      byKey.computeIfAbsent(note.key(), unused -> new ArrayDeque<>()).add(held);
    }

    void end(int key) {
      Deque<Held> same = byKey.get(key);
      if (same != null && !same.isEmpty()) {
        notes.add(same.removeFirst().endAt(now));
      }
    }

    void endAll() {
      byKey.values().forEach(same -> same.forEach(held -> notes.add(held.endAt(now))));
      byKey.clear();
    }

    void retune(Address address) {
      for (Held held : settling) {
        if (now - held.note.start() <= SETTLING) {
          held.pitches.put(now, device(address.port).pitch(address.channel, held.note.key()));
        }
      }
    }
  }

  private MidiReader(short division) {
    this.division = division;
  }

  /** The tracks sound together, except in format 2, where they follow one another. */
  static Score play(MidiParser.Parsed parsed) {
    MidiReader reader = new MidiReader(parsed.division());
    parsed.tracks().forEach(track -> track.forEach(event -> reader.device(event.port())));
    if (parsed.format() == 2) {
      parsed.tracks().forEach(reader::play);
    } else {
      reader.play(
          parsed.tracks().stream()
              .flatMap(List::stream)
              .sorted(Comparator.comparingLong(Event::tick))
              .toList());
    }
    reader.notes.sort(Comparator.comparingDouble(Note::start));
    return new Score(reader.notes, reader.controls);
  }

  private void play(List<Event> events) {
    tickSeconds = division > 0 ? 0.5 / division : 1 / framesPerSecond() / (division & 0xFF);
    long tick = 0;
    for (Event event : events) {
      now += (event.tick() - tick) * tickSeconds;
      tick = event.tick();
      if (event.status() < MidiParser.SYSEX) {
        take(event);
      } else if (event.status() == MidiParser.SYSEX) {
        takeSysex(event);
      } else if (event.first() == TEMPO && event.data().length == 3 && division > 0) {
        double microseconds = new BigInteger(1, event.data()).doubleValue();
        tickSeconds = microseconds > 0 ? microseconds / 1e6 / division : tickSeconds;
      }
    }
    voices.values().forEach(Voices::endAll);
  }

  private double framesPerSecond() {
    int frames = -(division >> 8);
    return frames == 29 ? 29.97 : frames;
  }

  private MidiDevice device(int port) {
    return devices.computeIfAbsent(Math.max(0, port), unused -> new MidiDevice());
  }

  /** A track that names no port speaks to all. */
  private void takeSysex(Event event) {
    for (MidiDevice device : event.port() < 0 ? devices.values() : List.of(device(event.port()))) {
      MidiSysex.apply(event.data(), device);
    }
    voices.forEach((address, sounding) -> sounding.retune(address));
  }

  private void take(Event event) {
    int command = event.status() & 0xF0;
    int channel = event.status() & 0x0F;
    int first = event.first();
    MidiDevice device = device(event.port());
    Address address = new Address(Math.max(0, event.port()), channel);
    Voices sounding = voices.computeIfAbsent(address, unused -> new Voices());
    if (command == ShortMessage.NOTE_ON && event.second() > 0) {
      int part = device.playsDrums(channel) ? Note.DRUMS : channel;
      sounding.start(new Note(now, now, part, device.pitch(channel, first), first, event.second()));
      return;
    }
    if (command == ShortMessage.NOTE_ON || command == ShortMessage.NOTE_OFF) {
      sounding.end(first);
      return;
    }
    controls.add(new Score.Control(now, channel, command, first, event.second()));
    if (command == ShortMessage.PITCH_BEND) {
      device.channel(channel).setBend((event.second() << 7) + first);
    } else if (command == ShortMessage.CONTROL_CHANGE) {
      device.channel(channel).control(first, event.second());
      if (first == ALL_SOUND_OFF || first >= ALL_NOTES_OFF) {
        sounding.endAll();
      }
    }
    sounding.retune(address);
  }
}
