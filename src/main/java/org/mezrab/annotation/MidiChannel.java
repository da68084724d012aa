package org.mezrab.annotation;

/** All that decides the pitch of a key on one MIDI channel. Pitches are in semitones. */
final class MidiChannel {
  /** The middle of a 14-bit value. */
  static final int CENTRE = 8192;

  private static final int BANK = 0;
  private static final int DATA_COARSE = 6;
  private static final int DATA_FINE = 38;
  private static final int DATA_UP = 96;
  private static final int DATA_DOWN = 97;
  private static final int UNREGISTERED_FINE = 98;
  private static final int UNREGISTERED_COARSE = 99;
  private static final int REGISTERED_FINE = 100;
  private static final int REGISTERED_COARSE = 101;
  private static final int RESET_CONTROLLERS = 121;

  private static final int BEND_RANGE = 0;
  private static final int FINE_TUNING = 1;
  private static final int COARSE_TUNING = 2;
  private static final int TUNING_PROGRAM = 3;
  private static final int TUNING_BANK = 4;
  private static final int NO_PARAMETER = 127;

  /** The upper and the lower seven bits of each registered parameter. */
  private final int[] coarse = {2, 64, 64, 0, 0};

  private final int[] fine = new int[coarse.length];
  private final double[] scale = new double[12];
  private int parameter = NO_PARAMETER;
  private int parameterGroup;
  private int bend;
  private int shift;
  private int bank;
  private boolean drums;

  /** How far the channel moves a key, apart from any tuning program. */
  double offset(int key) {
    double range = coarse[BEND_RANGE] + fine[BEND_RANGE] / 100.0;
    double tuning = ((coarse[FINE_TUNING] << 7) + fine[FINE_TUNING] - CENTRE) / (double) CENTRE;
    int transposition = coarse[COARSE_TUNING] - 64 + shift;
    return bend / (double) CENTRE * range + tuning + transposition + scale[key % 12];
  }

  /** The selected tuning program, with its bank in the upper seven bits. */
  int tuningProgram() {
    return (coarse[TUNING_BANK] << 7) + coarse[TUNING_PROGRAM];
  }

  int bank() {
    return bank;
  }

  boolean isDrums() {
    return drums;
  }

  void setDrums(boolean drums) {
    this.drums = drums;
  }

  void setBend(int fourteenBits) {
    bend = fourteenBits - CENTRE;
  }

  void setBendRange(int semitones) {
    coarse[BEND_RANGE] = semitones;
    fine[BEND_RANGE] = 0;
  }

  void setShift(int semitones) {
    shift = semitones;
  }

  /** Moves a pitch class, from 0 for C, in every octave. */
  void setScale(int pitchClass, double semitones) {
    scale[pitchClass] = semitones;
  }

  /** Follows a control change. A reset of the controllers leaves the parameters' values alone. */
  void control(int controller, int value) {
    switch (controller) {
      case BANK -> bank = value;
      case REGISTERED_FINE -> parameter = value;
      case REGISTERED_COARSE -> parameterGroup = value;
      case UNREGISTERED_FINE, UNREGISTERED_COARSE -> parameter = NO_PARAMETER;
      case RESET_CONTROLLERS -> {
        bend = 0;
        parameter = NO_PARAMETER;
        parameterGroup = 0;
      }
      default -> {
        if (parameterGroup == 0 && parameter < coarse.length) {
          enterData(controller, value);
        }
      }
    }
  }

  private void enterData(int controller, int value) {
    if (controller == DATA_COARSE) {
      coarse[parameter] = value;
    } else if (controller == DATA_FINE) {
      fine[parameter] = value;
    } else if (controller == DATA_UP || controller == DATA_DOWN) {
      int[] stepped = parameter <= FINE_TUNING ? fine : coarse;
      stepped[parameter] += controller == DATA_UP ? 1 : -1;
    }
  }
}
