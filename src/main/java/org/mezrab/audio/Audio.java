package org.mezrab.audio;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import org.mezrab.io.InputException;

/** Mono samples in memory, nominally from -1 to 1. The array is shared, not copied. */
public final class Audio implements AudioSource {
  static final int LOWEST_RATE = 1000;
  static final int HIGHEST_RATE = 768_000;
  private static final int BLOCK = 1 << 15;

  private final float[] samples;
  private final int rate;

  /** Wraps samples taken at {@code rate} Hz. */
  public Audio(float[] samples, int rate) {
    if (rate < LOWEST_RATE || rate > HIGHEST_RATE) {
      throw new InputException("a sample rate of " + rate + " Hz is not supported");
    }
    this.samples = samples;
    this.rate = rate;
  }

  public float[] samples() {
    return samples;
  }

  public int rate() {
    return rate;
  }

  /** The length in seconds. */
  public double seconds() {
    return (double) samples.length / rate;
  }

  @Override
  public long stream(int targetRate, SampleSink sink) {
    if (samples.length == 0) {
      throw new InputException("there are no samples");
    }
    try (Resampler resampler = new Resampler(rate, targetRate, sink)) {
      float[] block = new float[BLOCK];
      for (int at = 0; at < samples.length; at += BLOCK) {
        int count = Math.min(BLOCK, samples.length - at);
        System.arraycopy(samples, at, block, 0, count);
        int bad = firstUnusable(block, count);
        if (bad >= 0) {
          throw new InputException("sample " + (at + bad) + " is NaN or infinite");
        }
        resampler.accept(block, count);
      }
      return resampler.finish();
    }
  }

  /** The index of the first sample that is NaN, or so large that its square is infinite; or -1. */
  static int firstUnusable(float[] block, int count) {
    for (int i = 0; i < count; i++) {
      if (!(Math.abs(block[i]) < 0x1p50f)) {
        return i;
      }
    }
    return -1;
  }

  /** The sound as a 16-bit WAV file; samples beyond ±1 are clipped. */
  public byte[] toWav() {
    ByteBuffer wav = ByteBuffer.allocate(44 + 2 * samples.length).order(ByteOrder.LITTLE_ENDIAN);
    wav.put("RIFF".getBytes(StandardCharsets.US_ASCII)).putInt(36 + 2 * samples.length);
    wav.put("WAVEfmt ".getBytes(StandardCharsets.US_ASCII))
        .putInt(16)
        .putShort((short) 1)
        .putShort((short) 1);
    wav.putInt(rate).putInt(2 * rate).putShort((short) 2).putShort((short) 16);
    wav.put("data".getBytes(StandardCharsets.US_ASCII)).putInt(2 * samples.length);
    for (float sample : samples) {
      wav.putShort((short) Math.round(32767 * Math.max(-1, Math.min(1, sample))));
    }
    return wav.array();
  }
}
