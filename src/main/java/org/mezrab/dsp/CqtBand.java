package org.mezrab.dsp;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.jtransforms.fft.FloatFFT_1D;
import org.mezrab.io.VectorApi;

/** The bins of a {@link Cqt} that share one sample rate, with their sparse spectral kernels. */
public final class CqtBand {

  private static final int MOST_SUBFRAMES = 8;

  private final CqtSpec spec;
  private final int depth;
  private final int firstBin;
  private final int size;
  private final int lead;
  private final int subframes;
  private final FloatFFT_1D fft;
  private final int[] kernelStart;
  private final float[][] kernels;

  /**
   * The kernels as filters in time. For short filters at several subframes, these are faster than
   * the FFT.
   */
  private final @Nullable FilterBank bank;

  CqtBand(CqtSpec spec, int depth, int firstBin, int bins, boolean averaged) {
    this.spec = spec;
    this.depth = depth;
    this.firstBin = firstBin;
    double longest = spec.filterLength(firstBin) / (1 << depth);
    size = Integer.highestOneBit((int) longest + 3) * 2;
    lead = 1 + (int) Math.ceil(spec.anchor() * longest);
    subframes = averaged ? subframesFor(spec.filterLength(firstBin + bins - 1), spec.hop()) : 1;
    fft = new FloatFFT_1D(size);
    kernelStart = new int[bins];
    kernels = new float[bins][];
    for (int i = 0; i < bins; i++) {
      float[] spectrum = filter(i);
      fft.complexForward(spectrum);
      keepMainLobes(i, spectrum);
    }
    bank = subframes > 1 && VectorApi.IS_PRESENT ? filtersInTime() : null;
  }

  /** The real and the imaginary part of each bin are two filters. */
  private FilterBank filtersInTime() {
    float[] taps = new float[size * 2 * bins()];
    for (int bin = 0; bin < bins(); bin++) {
      float[] response = impulseResponse(bin);
      for (int n = 0; n < size; n++) {
        taps[2 * (n * bins() + bin)] = response[2 * n];
        taps[2 * (n * bins() + bin) + 1] = response[2 * n + 1];
      }
    }
    return new FilterBank(taps, 2 * bins());
  }

  /** The least power of two that makes successive filters overlap by half. */
  private static int subframesFor(double filterLength, double hop) {
    int count = 1;
    while (count < MOST_SUBFRAMES && hop / count > filterLength / 2) {
      count *= 2;
    }
    return count;
  }

  /** How often the input rate is halved for this band. */
  public int depth() {
    return depth;
  }

  /** The number of bins. */
  public int bins() {
    return kernels.length;
  }

  /** The samples, at the band's rate, that one frame reads. */
  public int size() {
    return size;
  }

  /** How many evenly spaced places a frame's magnitudes are the mean of. */
  public int subframes() {
    return subframes;
  }

  /** The first sample, at the band's rate, that one of a frame's subframes reads. */
  public long start(int frame, int subframe) {
    double offset = (subframe + 0.5) / subframes - 0.5;
    return Math.round((frame + offset) * spec.hop() / (1 << depth)) - lead;
  }

  /**
   * The impulse response of one of the band's bins as it is applied, as real and imaginary pairs.
   */
  public float[] impulseResponse(int index) {
    float[] spectrum = new float[2 * size];
    System.arraycopy(kernels[index], 0, spectrum, kernelStart[index], kernels[index].length);
    fft.complexInverse(spectrum, false);
    return spectrum;
  }

  private float[] filter(int index) {
    double fullLength = spec.filterLength(firstBin + index);
    double length = fullLength / (1 << depth);
    double step = 2 * Math.PI * spec.frequency(firstBin + index) * (1 << depth) / spec.sampleRate();
    double[] taper = new double[size];
    for (int n = 0; n < size; n++) {
      double position = (n - lead) / length + spec.anchor();
      taper[n] = position >= 0 && position <= 1 ? spec.window().at(position) : 0;
    }
    double gain = Math.sqrt(fullLength) / Arrays.stream(taper).sum() / size;
    float[] filter = new float[2 * size];
    for (int n = 0; n < size; n++) {
      filter[2 * n] = (float) (gain * taper[n] * Math.cos(step * n));
      filter[2 * n + 1] = (float) (gain * taper[n] * Math.sin(step * n));
    }
    return filter;
  }

  private void keepMainLobes(int index, float[] spectrum) {
    double[] power = new double[size / 2];
    Arrays.setAll(
        power, k -> spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1]);
    // A Hamming window's side lobes fall so slowly that keeping them would double the work.
    double share = spec.window() == CqtSpec.Window.HANN ? 0.003 : 0.006;
    double floor = share * share * Arrays.stream(power).max().orElseThrow();
    int from = 1;
    int to = power.length - 1;
    while (from < to && power[from] < floor) {
      from++;
    }
    while (to > from && power[to] < floor) {
      to--;
    }
    kernelStart[index] = 2 * from;
    kernels[index] = Arrays.copyOfRange(spectrum, 2 * from, 2 * to + 2);
  }

  /** Adds this band's part of a frame. The last two arrays are scratch space. */
  void addTo(float[] frame, int index, SampleQueue signal, float[] samples, float[] sums) {
    if (bank == null) {
      for (int subframe = 0; subframe < subframes; subframe++) {
        signal.copy(start(index, subframe), samples, size);
        addByFft(frame, samples);
      }
      return;
    }
    for (int subframe = 0; subframe < subframes; subframe++) {
      signal.copy(start(index, subframe), sums, size);
      System.arraycopy(sums, 0, samples, subframe * size, size);
    }
    bank.apply(samples, size, subframes, sums);
    for (int subframe = 0; subframe < subframes; subframe++) {
      for (int bin = 0; bin < bins(); bin++) {
        int at = 2 * (subframe * bins() + bin);
        frame[firstBin + bin] += share(sums[at], sums[at + 1]);
      }
    }
  }

  /** The values that each scratch array of {@link #addTo} needs. */
  int scratchSize() {
    return subframes * Math.max(size, 2 * bins());
  }

  private float share(float re, float im) {
    return (float) Math.sqrt((double) re * re + (double) im * im) / subframes;
  }

  private void addByFft(float[] frame, float[] samples) {
    fft.realForward(samples);
    for (int i = 0; i < kernels.length; i++) {
      float[] kernel = kernels[i];
      int at = kernelStart[i];
      float re = 0;
      float im = 0;
      for (int k = 0; k < kernel.length; k += 2) {
        re += samples[at + k] * kernel[k] + samples[at + k + 1] * kernel[k + 1];
        im += samples[at + k + 1] * kernel[k] - samples[at + k] * kernel[k + 1];
      }
      frame[firstBin + i] += share(re, im);
    }
  }
}
