package org.mezrab.dsp;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** Pitch every 10 ms, as fractional MIDI keys; 0 is unvoiced. The array is shared, not copied. */
public final class PitchTrack {
  /** Seconds from one frame to the next; frame i is at i × STEP. */
  public static final double STEP = 0.01;

  private final float[] keys;
  private final OptionalDouble periodicity;
  private final OptionalDouble bandShare;

  /** A track that was not made from sound here. */
  public PitchTrack(float[] keys) {
    this(keys, OptionalDouble.empty(), OptionalDouble.empty());
  }

  private PitchTrack(float[] keys, OptionalDouble periodicity, OptionalDouble bandShare) {
    this.keys = keys;
    this.periodicity = periodicity;
    this.bandShare = bandShare;
  }

  static PitchTrack withPeriodicity(float[] keys, double periodicity) {
    return new PitchTrack(keys, OptionalDouble.of(periodicity), OptionalDouble.empty());
  }

  /** A track that a network heard, with its {@link #bandShare}. */
  public static PitchTrack withBandShare(float[] keys, double bandShare) {
    return new PitchTrack(keys, OptionalDouble.empty(), OptionalDouble.of(bandShare));
  }

  /**
   * The mean probability that the sound is a band which plays chords. Only a track that comes
   * straight from a melody network has it.
   */
  public OptionalDouble bandShare() {
    return bandShare;
  }

  /**
   * How much of the whole sound repeats at the tracked pitch, from 0 to 1: high for one instrument,
   * and low for a band. Only a track that comes straight from a {@link PitchTracker} has it.
   */
  public OptionalDouble periodicity() {
    return periodicity;
  }

  public float[] keys() {
    return keys;
  }

  /** The length in seconds. */
  public double seconds() {
    return keys.length * STEP;
  }

  /** The keys of the voiced frames. */
  public double[] voiced() {
    return IntStream.range(0, keys.length)
        .mapToDouble(i -> keys[i])
        .filter(key -> key > 0)
        .toArray();
  }

  /** A copy of the part between two times, as far as it exists. */
  public PitchTrack excerpt(double from, double to) {
    IntUnaryOperator clamp = frame -> Math.max(0, Math.min(keys.length, frame));
    return new PitchTrack(
        Arrays.copyOfRange(
            keys,
            clamp.applyAsInt((int) Math.round(from / STEP)),
            clamp.applyAsInt((int) Math.round(to / STEP))));
  }

  /** A copy with a function applied to every voiced key. */
  public PitchTrack map(DoubleUnaryOperator function) {
    float[] result = new float[keys.length];
    for (int i = 0; i < keys.length; i++) {
      result[i] = keys[i] > 0 ? (float) function.applyAsDouble(keys[i]) : 0;
    }
    return new PitchTrack(result);
  }
}
