package org.mezrab.dsp;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToLongFunction;
import org.jtransforms.fft.FloatFFT_1D;
import org.mezrab.audio.AudioSource;
import org.mezrab.audio.SampleSink;

/** Magnitude spectra of Hann-windowed pieces of a stream. An instance serves one thread. */
public final class Stft {
  private final int length;
  private final float[] window;
  private final float[] buffer;
  private final float[] magnitudes;
  private final FloatFFT_1D fft;

  /**
   * Pieces of {@code length} samples, padded to {@code size}. A sine of amplitude 1 gives a peak of
   * 1.
   */
  public Stft(int length, int size) {
    this.length = length;
    window = new float[length];
    for (int i = 0; i < length; i++) {
      window[i] = (float) window(i, length);
    }
    buffer = new float[size];
    magnitudes = new float[size / 2];
    fft = new FloatFFT_1D(size);
  }

  /** The weight of sample i in a piece of the given length. */
  public static double window(int i, int length) {
    return 4.0 / length * CqtSpec.Window.HANN.at((i + 0.5) / length);
  }

  /** Is told when a place in the stream, with everything within reach of it, has arrived. */
  @FunctionalInterface
  public interface Visitor {
    /** Gets the place's number, its sample position, and the samples around it. */
    void visit(int index, long position, SampleQueue samples);
  }

  /**
   * Streams a sound past rising positions, in constant memory, until they lie beyond its end.
   *
   * @return the number of samples in the sound
   */
  public static long scan(
      AudioSource audio, int rate, int reach, IntToLongFunction positions, Visitor visitor) {
    SampleQueue queue = new SampleQueue();
    AtomicInteger next = new AtomicInteger();
    SampleSink sink =
        (block, count) -> {
          queue.add(block, count);
          while (positions.applyAsLong(next.get()) < queue.end() - reach) {
            visitor.visit(next.get(), positions.applyAsLong(next.get()), queue);
            next.incrementAndGet();
          }
          queue.dropBefore(positions.applyAsLong(next.get()) - reach);
        };
    long samples = audio.stream(rate, sink);
    sink.accept(new float[reach], reach);
    return samples;
  }

  /** The spectrum of the piece centred on a position. The array is reused. */
  public float[] at(SampleQueue samples, long centre) {
    samples.copy(centre - length / 2, buffer, length);
    for (int i = 0; i < length; i++) {
      buffer[i] *= window[i];
    }
    Arrays.fill(buffer, length, buffer.length, 0);
    fft.realForward(buffer);
    for (int k = 1; k < magnitudes.length; k++) {
      magnitudes[k] =
          (float) Math.sqrt(buffer[2 * k] * buffer[2 * k] + buffer[2 * k + 1] * buffer[2 * k + 1]);
    }
    return magnitudes;
  }
}
