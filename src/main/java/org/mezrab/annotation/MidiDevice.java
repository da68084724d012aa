package org.mezrab.annotation;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The pitch settings of one synthesizer: sixteen channels, and what they share. */
final class MidiDevice {
  static final int CHANNELS = 16;
  static final int KEYS = 128;

  /** The bank that holds drum kits in General MIDI 2, and that in Yamaha's XG. */
  private static final int GM2_DRUMS = 120;

  private static final int XG_DRUMS = 127;

  private final MidiChannel[] channels = new MidiChannel[CHANNELS];

  /** The channel that each part listens to; part 0 has channel 0 until it is told otherwise. */
  private final int[] partChannels = new int[CHANNELS];

  private final Map<Integer, double[]> tuningPrograms = new HashMap<>();
  private double fineTuning;
  private int transposition;
  private boolean xg;

  MidiDevice() {
    reset(false);
  }

  /** Returns to the state after power-on, in XG mode or not. Stored tunings stay. */
  void reset(boolean toXg) {
    Arrays.setAll(channels, unused -> new MidiChannel());
    Arrays.setAll(partChannels, part -> part);
    fineTuning = 0;
    transposition = 0;
    xg = toXg;
  }

  /** The pitch at which a key sounds now, as a fractional key. */
  double pitch(int channel, int key) {
    double[] program = tuningPrograms.get(channels[channel].tuningProgram());
    double tuned = program == null ? key : program[key];
    return tuned + channels[channel].offset(key) + fineTuning + transposition;
  }

  boolean playsDrums(int channel) {
    int bank = channels[channel].bank();
    return channels[channel].isDrums() || bank == GM2_DRUMS || (xg && bank == XG_DRUMS);
  }

  MidiChannel channel(int number) {
    return channels[number];
  }

  /** The channel of a part, counted from 0; nothing if the part is absent or switched off. */
  Optional<MidiChannel> part(int part) {
    return part < CHANNELS && partChannels[part] < CHANNELS
        ? Optional.of(channels[partChannels[part]])
        : Optional.empty();
  }

  void assignPart(int part, int channel) {
    if (part < CHANNELS) {
      partChannels[part] = channel;
    }
  }

  /** Stores the pitch of a key in a tuning program. Its other keys start in equal temperament. */
  void tune(int bank, int program, int key, double pitch) {
    double[] pitches =
        tuningPrograms.computeIfAbsent(
            (bank << 7) + program, unused -> IntStream.range(0, KEYS).asDoubleStream().toArray());
    pitches[key] = pitch;
  }

  void setFineTuning(double semitones) {
    fineTuning = semitones;
  }

  void setTransposition(int semitones) {
    transposition = semitones;
  }
}
