package org.mezrab.annotation;

/**
 * The system exclusive messages that change pitches: the MIDI Tuning Standard, the universal master
 * tunings and resets, Roland's GS and Yamaha's XG. Checksums are not checked, as in most players.
 */
final class MidiSysex {
  /** No message that is read here has more bytes. */
  static final int LONGEST = 1024;

  private static final int UNIVERSAL = 0x7E;
  private static final int UNIVERSAL_REAL_TIME = 0x7F;
  private static final int DEVICE_CONTROL = 4;
  private static final int TUNING = 8;
  private static final int GENERAL_MIDI = 9;
  private static final int MASTER_FINE_TUNING = 3;
  private static final int MASTER_COARSE_TUNING = 4;

  private static final int KEY_DUMP = 1;
  private static final int KEY_CHANGE = 2;
  private static final int KEY_DUMP_IN_BANK = 4;
  private static final int SCALE_DUMP = 5;
  private static final int FINE_SCALE_DUMP = 6;
  private static final int KEY_CHANGE_IN_BANK = 7;
  private static final int SCALE_CHANGE = 8;
  private static final int FINE_SCALE_CHANGE = 9;
  private static final int NAME_LENGTH = 16;

  private static final int ROLAND = 0x41;
  private static final int GS = 0x42;
  private static final int GS_SET = 0x12;
  private static final int YAMAHA = 0x43;
  private static final int XG = 0x4C;

  /** The middle of a 7-bit value. */
  private static final int CENTRE = 64;

  private static final PartAddresses GS_PART = new PartAddresses(0x02, 0x15, 0x16, 0x40);
  private static final PartAddresses XG_PART = new PartAddresses(0x04, 0x07, 0x08, 0x41);
  private static final int GS_BEND_RANGE = 0x10;
  private static final int XG_BEND_RANGE = 0x23;

  /** Where a maker keeps the settings of a part. The scale takes twelve addresses, from C up. */
  private record PartAddresses(int channel, int drums, int shift, int scale) {}

  private final MidiDevice device;
  private final byte[] message;
  private int at;

  private MidiSysex(MidiDevice device, byte[] message) {
    this.device = device;
    this.message = message;
  }

  /**
   * Applies a message, given without its F0 and F7. One that is cut short counts as far as it goes.
   */
  static void apply(byte[] message, MidiDevice device) {
    if (message.length >= 4) {
      new MidiSysex(device, message).apply();
    }
  }

  private void apply() {
    int maker = next();
    int unit = next();
    int model = next();
    if (maker == UNIVERSAL || maker == UNIVERSAL_REAL_TIME) {
      universal(maker, model, next());
    } else if (maker == ROLAND && model == GS && next() == GS_SET && left() > 3) {
      roland(next(), next(), next());
    } else if (maker == YAMAHA && model == XG) {
      // A bulk dump has a count before its address, and a checksum at its end.
      boolean bulk = unit >> 4 == 0;
      at += bulk ? 2 : 0;
      if (left() > 3 && unit >> 4 <= 1) {
        yamaha(next(), next(), next(), bulk ? 1 : 0);
      }
    }
  }

  private void universal(int maker, int kind, int form) {
    if (kind == TUNING) {
      tuningStandard(form);
    } else if (kind == GENERAL_MIDI && maker == UNIVERSAL) {
      device.reset(false);
    } else if (kind == DEVICE_CONTROL && maker == UNIVERSAL_REAL_TIME && left() >= 2) {
      int low = next();
      int high = next();
      if (form == MASTER_FINE_TUNING) {
        device.setFineTuning(fraction(high, low));
      } else if (form == MASTER_COARSE_TUNING) {
        device.setTransposition(high - CENTRE);
      }
    }
  }

  private void tuningStandard(int form) {
    if (left() < 3) {
      return;
    }
    switch (form) {
      case KEY_DUMP -> keyDump(0, next());
      case KEY_DUMP_IN_BANK -> keyDump(next(), next());
      case KEY_CHANGE -> keyChanges(0, next());
      case KEY_CHANGE_IN_BANK -> keyChanges(next(), next());
      case SCALE_DUMP, FINE_SCALE_DUMP -> scaleDump(next(), next(), form == FINE_SCALE_DUMP);
      case SCALE_CHANGE, FINE_SCALE_CHANGE -> scaleChange(form == FINE_SCALE_CHANGE);
      default -> {}
    }
  }

  private void keyDump(int bank, int program) {
    at += NAME_LENGTH;
    for (int key = 0; key < MidiDevice.KEYS && left() >= 3; key++) {
      tuneKey(bank, program, key);
    }
  }

  private void keyChanges(int bank, int program) {
    for (int count = next(); count > 0 && left() >= 4; count--) {
      tuneKey(bank, program, next());
    }
  }

  /** A semitone, and fourteen bits of the way to the next. All ones mean no change. */
  private void tuneKey(int bank, int program, int key) {
    int semitone = next();
    int above = (next() << 7) + next();
    if (semitone != 0x7F || above != 0x3FFF) {
      device.tune(bank, program, key, semitone + above / 16384.0);
    }
  }

  private void scaleDump(int bank, int program, boolean fine) {
    at += NAME_LENGTH;
    double[] scale = scale(fine);
    for (int key = 0; key < MidiDevice.KEYS && scale.length > 0; key++) {
      device.tune(bank, program, key, key + scale[key % 12]);
    }
  }

  private void scaleChange(boolean fine) {
    int channels = (next() << 14) + (next() << 7) + next();
    double[] scale = scale(fine);
    for (int channel = 0; channel < MidiDevice.CHANNELS; channel++) {
      for (int i = 0; i < scale.length && (channels >> channel & 1) != 0; i++) {
        device.channel(channel).setScale(i, scale[i]);
      }
    }
  }

  /** Twelve offsets in semitones, or none if the message is too short. */
  private double[] scale(boolean fine) {
    double[] scale = new double[left() >= (fine ? 24 : 12) ? 12 : 0];
    for (int i = 0; i < scale.length; i++) {
      scale[i] = fine ? fraction(next(), next()) : cents(next());
    }
    return scale;
  }

  /** The data fills addresses from the given one up, and a checksum follows. */
  private void roland(int area, int block, int first) {
    if (block == 0 && first == 0x7F && (area == 0x40 || area == 0)) {
      device.reset(false);
    } else if (area == 0x40 && block == 0) {
      master(first, 0x05, 1);
    } else if (area == 0x40) {
      // Roland numbers its parts 10, 1 to 9, 11 to 16.
      int number = block & 15;
      int part = number == 0 ? Note.DRUMS : number <= Note.DRUMS ? number - 1 : number;
      for (int address = first; left() > 1 || (address == first && left() == 1); address++) {
        int value = next();
        if (block >> 4 == 1) {
          setPart(GS_PART, part, address, value);
        } else if (block >> 4 == 2 && address == GS_BEND_RANGE) {
          device.part(part).ifPresent(channel -> channel.setBendRange(value - CENTRE));
        }
      }
    }
  }

  private void yamaha(int area, int part, int first, int checksums) {
    if (area == 0 && part == 0 && first >= 0x7E) {
      device.reset(true);
    } else if (area == 0 && part == 0) {
      master(first, 0x06, checksums);
    } else if (area == 0x08) {
      for (int address = first; left() > checksums; address++) {
        int value = next();
        setPart(XG_PART, part, address, value);
        if (address == XG_BEND_RANGE) {
          device.part(part).ifPresent(channel -> channel.setBendRange(value - CENTRE));
        }
      }
    }
  }

  /** Both makers start with the master tuning: four nibbles, in tenths of a cent around 1024. */
  private void master(int first, int transpositionAddress, int checksums) {
    int address = first;
    if (first == 0 && left() >= 4) {
      int tenths = 0;
      for (; address < 4; address++) {
        tenths = (tenths << 4) + (next() & 15);
      }
      device.setFineTuning((tenths - 1024) / 1000.0);
    }
    for (; left() > checksums; address++) {
      int value = next();
      if (address == transpositionAddress) {
        device.setTransposition(value - CENTRE);
      }
    }
  }

  private void setPart(PartAddresses addresses, int part, int address, int value) {
    if (address == addresses.channel) {
      device.assignPart(part, value);
    }
    device
        .part(part)
        .ifPresent(
            channel -> {
              if (address == addresses.drums) {
                channel.setDrums(value != 0);
              } else if (address == addresses.shift) {
                channel.setShift(value - CENTRE);
              } else if (address >= addresses.scale && address < addresses.scale + 12) {
                channel.setScale(address - addresses.scale, cents(value));
              }
            });
  }

  /** Seven bits as -64 to 63 cents, in semitones. */
  private static double cents(int value) {
    return (value - CENTRE) / 100.0;
  }

  /** Fourteen bits as up to a semitone either way. */
  private static double fraction(int high, int low) {
    return ((high << 7) + low - MidiChannel.CENTRE) / (double) MidiChannel.CENTRE;
  }

  private int left() {
    return message.length - at;
  }

  private int next() {
    return message[at++] & 0x7F;
  }
}
