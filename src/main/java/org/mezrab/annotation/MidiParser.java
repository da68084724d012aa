package org.mezrab.annotation;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.sound.midi.ShortMessage;
import org.mezrab.io.InputException;

/**
 * Cuts the bytes of a MIDI file into events. It takes what players take: a wrapper such as RIFF,
 * foreign chunks, wrong lengths and counts, a missing end of track, running status across meta
 * events, and system exclusive messages in several packets.
 */
final class MidiParser {
  static final int SYSEX = 0xF0;
  static final int META = 0xFF;

  /** An event of a kind that only marks time. */
  private static final int IGNORED = 0xF4;

  private static final int SYSEX_END = 0xF7;
  private static final int END_OF_TRACK = 0x2F;
  private static final int PORT = 0x21;
  private static final int CHUNK_HEADER = 8;
  private static final int FILE_HEADER = 6;
  private static final byte[] NO_DATA = new byte[0];

  /**
   * One event.
   *
   * @param tick from the start of its track
   * @param port the output that its track names; -1 if it names none
   * @param first the first data byte, or the type of a meta event
   * @param data of a meta event, or of a system exclusive message without its F0 and F7
   */
  @SuppressWarnings("ArrayRecordComponent") // The bytes are only read, and never compared.
  record Event(long tick, int port, int status, int first, int second, byte[] data) {}

  /**
   * A whole file.
   *
   * @param division ticks in a beat; or, if negative, frames a second and ticks in a frame
   * @param damage where events were lost, if they were
   */
  record Parsed(int format, short division, List<List<Event>> tracks, Optional<String> damage) {}

  private final byte[] bytes;
  private final ByteBuffer buffer;
  private Optional<String> damage = Optional.empty();

  private MidiParser(byte[] bytes) {
    this.bytes = bytes;
    buffer = ByteBuffer.wrap(bytes);
  }

  static Parsed parse(Path file, byte[] bytes) {
    return new MidiParser(bytes).parse(file);
  }

  private Parsed parse(Path file) {
    int header = find("MThd", 0);
    int at = find("MTrk", header + CHUNK_HEADER + FILE_HEADER);
    if (at + CHUNK_HEADER > bytes.length) {
      throw new InputException(file, "damaged, or not a MIDI file");
    }
    int format = buffer.getShort(header + CHUNK_HEADER);
    int promised = Short.toUnsignedInt(buffer.getShort(header + CHUNK_HEADER + 2));
    short division = buffer.getShort(header + CHUNK_HEADER + 4);
    if (division == 0 || (division < 0 && (division & 0xFF) == 0)) {
      throw new InputException(file, "damaged: its header gives a tick no length");
    }
    List<List<Event>> tracks = new ArrayList<>();
    while (at + CHUNK_HEADER <= bytes.length) {
      int from = at + CHUNK_HEADER;
      long declared = from + Integer.toUnsignedLong(buffer.getInt(at + 4));
      boolean trusted = declared == bytes.length || startsWith("MTrk", declared);
      int end = trusted ? (int) declared : find("MTrk", from);
      tracks.add(new TrackParser(tracks.size() + 1, from, end).read(declared));
      at = end;
    }
    if (tracks.size() < promised) {
      lose("it has " + tracks.size() + " of its " + promised + " tracks");
    }
    return new Parsed(format, division, tracks, damage);
  }

  /** Where a chunk's name next stands, or the end of the file. */
  private int find(String name, int from) {
    int at = Math.min(from, bytes.length);
    while (at < bytes.length && !startsWith(name, at)) {
      at++;
    }
    return at;
  }

  private boolean startsWith(String name, long at) {
    for (int i = 0; i < name.length(); i++) {
      if (at + i >= bytes.length || bytes[(int) at + i] != name.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  private void lose(String where) {
    damage = damage.or(() -> Optional.of(where));
  }

  private final class TrackParser {
    private final int number;
    private final ByteBuffer in;
    private final List<Event> events = new ArrayList<>();
    private final ByteArrayOutputStream sysex = new ByteArrayOutputStream();
    private long tick;
    private int port = -1;
    private int runningStatus;

    TrackParser(int number, int from, int end) {
      this.number = number;
      in = ByteBuffer.wrap(bytes, from, end - from);
    }

    /** Reads to the end of the track. One without a closing event must end where it says. */
    List<Event> read(long declaredEnd) {
      boolean open = true;
      try {
        while (open && in.hasRemaining() && (in.position() != declaredEnd || events.isEmpty())) {
          open = readEvent();
        }
        // A length that is too short may happen to end between two events.
        while (open && in.hasRemaining() && endsWithEndOfTrack()) {
          open = readEvent();
        }
      } catch (BufferUnderflowException cut) {
        lose("track " + number + " breaks off");
      }
      if (open && in.position() < declaredEnd) {
        lose("track " + number + " breaks off");
      }
      return events;
    }

    private boolean endsWithEndOfTrack() {
      return bytes[in.limit() - 3] == (byte) META && bytes[in.limit() - 2] == END_OF_TRACK;
    }

    /** False if the track ends with this event. */
    private boolean readEvent() {
      tick += variableLength();
      int status = next();
      if (status < 0x80) {
        if (runningStatus == 0) {
          lose("track " + number + " has data without a status at byte " + (in.position() - 1));
          return false;
        }
        status = runningStatus;
        in.position(in.position() - 1);
      }
      if (status < SYSEX) {
        runningStatus = status;
        int command = status & 0xF0;
        int first = dataByte();
        boolean single =
            command == ShortMessage.PROGRAM_CHANGE || command == ShortMessage.CHANNEL_PRESSURE;
        events.add(new Event(tick, port, status, first, single ? 0 : dataByte(), NO_DATA));
      } else if (status == META) {
        return readMeta();
      } else if (status == SYSEX || status == SYSEX_END) {
        readPacket(status);
      } else {
        take(
            switch (status) {
              case ShortMessage.SONG_POSITION_POINTER -> 2;
              case ShortMessage.MIDI_TIME_CODE, ShortMessage.SONG_SELECT -> 1;
              default -> 0;
            });
      }
      return true;
    }

    private boolean readMeta() {
      int type = next();
      byte[] data = take(variableLength());
      if (type == PORT && data.length == 1) {
        port = data[0] & 0x7F;
      }
      events.add(new Event(tick, port, META, type, 0, data));
      return type != END_OF_TRACK;
    }

    /**
     * An F7 packet goes on with an unfinished message, or carries a whole one. A message counts at
     * each packet, since some files never close theirs, and all that matter here set a state.
     */
    private void readPacket(int status) {
      byte[] packet = take(variableLength());
      boolean wrapped = packet.length > 0 && packet[0] == (byte) SYSEX;
      if (status == SYSEX || wrapped) {
        sysex.reset();
      } else if (sysex.size() == 0 || sysex.size() > MidiSysex.LONGEST) {
        events.add(new Event(tick, port, IGNORED, 0, 0, NO_DATA));
        return;
      }
      int from = wrapped ? 1 : 0;
      boolean closed = packet.length > from && packet[packet.length - 1] == (byte) SYSEX_END;
      sysex.write(packet, from, packet.length - from - (closed ? 1 : 0));
      events.add(new Event(tick, port, SYSEX, 0, 0, sysex.toByteArray()));
      if (closed) {
        sysex.reset();
      }
    }

    private int next() {
      return Byte.toUnsignedInt(in.get());
    }

    /** Some programs write a velocity or a bend above the greatest. */
    private int dataByte() {
      return Math.min(127, next());
    }

    private long variableLength() {
      long value = 0;
      int part;
      do {
        part = next();
        value = Math.min(Integer.MAX_VALUE, (value << 7) | (part & 0x7F));
      } while (part >= 0x80);
      return value;
    }

    private byte[] take(long count) {
      if (count > in.remaining()) {
        throw new BufferUnderflowException();
      }
      byte[] data = new byte[(int) count];
      in.get(data);
      return data;
    }
  }
}
