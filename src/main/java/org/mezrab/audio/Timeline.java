package org.mezrab.audio;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;

/** Lays decoded sound and silence end to end: mixes down, resamples, and keeps the time. */
final class Timeline implements AutoCloseable {
  private static final int MOST_CHANNELS = 64;
  private static final int SILENCE_BLOCK = 1 << 12;

  private final Path file;
  private final int rate;
  private final SampleSink sink;
  private @Nullable Chain chain;
  private long written;
  private double seconds;
  private double filled;

  /** The stages for one channel count and rate; a file may change either midway. */
  private record Chain(int channels, int rate, Downmix downmix, Resampler resampler) {}

  Timeline(Path file, int rate, SampleSink sink) {
    this.file = file;
    this.rate = rate;
    this.sink = sink;
  }

  /** The time that has been reached. */
  double seconds() {
    return seconds;
  }

  /** How much of that time is decoded sound. */
  double soundSeconds() {
    return seconds - filled;
  }

  /** Appends the first {@code count} samples of each channel, taken at {@code sourceRate} Hz. */
  void add(float[][] planes, int count, int sourceRate) {
    for (float[] plane : planes) {
      int bad = Audio.firstUnusable(plane, count);
      if (bad >= 0) {
        throw new InputException(
            file,
            "the sample at "
                + Numbers.fixed(seconds + (double) bad / sourceRate, 3)
                + " s is NaN or infinite");
      }
    }
    seconds += (double) count / sourceRate;
    checkLength(seconds);
    chain(planes.length, sourceRate).downmix.accept(planes, count);
  }

  /** Appends silence, in the format of the sound that will follow it. */
  void addSilence(double length, int channels, int sourceRate) {
    checkLength(seconds + length);
    float[][] silence = new float[channels][SILENCE_BLOCK];
    long count = Math.round(length * sourceRate);
    for (long left = count; left > 0; left -= SILENCE_BLOCK) {
      add(silence, (int) Math.min(left, SILENCE_BLOCK), sourceRate);
    }
    filled += (double) count / sourceRate;
  }

  /** Refuses a format that cannot be mixed down and resampled. */
  void checkFormat(int channels, int sourceRate) {
    if (channels < 1
        || channels > MOST_CHANNELS
        || sourceRate < Audio.LOWEST_RATE
        || sourceRate > Audio.HIGHEST_RATE) {
      throw new InputException(
          file, channels + " channels at " + sourceRate + " Hz are not supported");
    }
  }

  /** Refuses a length in seconds that is beyond the limit. */
  void checkLength(double length) {
    if (length > Limits.AUDIO_SECONDS) {
      throw new InputException(
          file, "longer than the limit of " + Limits.AUDIO_SECONDS / 3600 + " hours");
    }
  }

  private Chain chain(int channels, int sourceRate) {
    if (chain == null || chain.channels != channels || chain.rate != sourceRate) {
      finish();
      Resampler resampler = new Resampler(sourceRate, rate, sink);
      chain = new Chain(channels, sourceRate, new Downmix(channels, resampler), resampler);
    }
    return chain;
  }

  /** Passes on what is waiting, and returns the number of samples that the sink has had. */
  long finish() {
    if (chain != null) {
      chain.downmix.flush();
      written += chain.resampler.finish();
      close();
    }
    return written;
  }

  @Override
  public void close() {
    if (chain != null) {
      chain.resampler.close();
      chain = null;
    }
  }
}
