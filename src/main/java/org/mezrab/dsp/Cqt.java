package org.mezrab.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.mezrab.audio.AudioSource;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;

/**
 * A multirate constant-Q transform (Schörkhuber and Klapuri 2010). The signal is halved in rate
 * again and again; each group of bins is taken at the lowest rate that holds it, by one FFT and a
 * sparse kernel (Brown and Puckette 1992).
 *
 * <p>Magnitudes are scaled as librosa scales them: L1-normalised filters, times the square root of
 * the filter length. The signal is zero outside its ends. An instance is immutable and thread-safe.
 */
public final class Cqt {
  private final CqtSpec spec;
  private final List<CqtBand> bands = new ArrayList<>();

  /** Builds the kernels, which takes some milliseconds: keep the instance. */
  public Cqt(CqtSpec spec) {
    this(spec, /* averaged= */ false);
  }

  /**
   * Builds the kernels of a transform that may average.
   *
   * @param averaged whether a filter that is short beside the hop is applied several times across
   *     each frame, and its magnitudes averaged. Applied once, it never sees part of the sound.
   */
  public Cqt(CqtSpec spec, boolean averaged) {
    this.spec = spec;
    int first = 0;
    for (int bin = 1; bin <= spec.bins(); bin++) {
      if (bin == spec.bins() || depth(bin) != depth(first)) {
        bands.add(new CqtBand(spec, depth(first), first, bin - first, averaged));
        first = bin;
      }
    }
  }

  /** How often the rate can be halved with the bin's main lobe still in the pass band. */
  private int depth(int bin) {
    double top = spec.frequency(bin) / spec.sampleRate() + 2 / spec.filterLength(bin);
    return Math.max(0, (int) Math.floor(Math.log(HalfBandDecimator.PASS_BAND / top) / Math.log(2)));
  }

  public CqtSpec spec() {
    return spec;
  }

  /** The groups of bins, lowest first. */
  public List<CqtBand> bands() {
    return Collections.unmodifiableList(bands);
  }

  /** The magnitudes of a whole sound, frames by bins. */
  public Matrix transform(AudioSource audio) {
    FloatList values = new FloatList();
    stream(audio, frame -> values.add(frame, frame.length));
    return values.toMatrix(spec.bins());
  }

  /**
   * Hands over the magnitudes a frame at a time, in constant memory.
   *
   * @param frames gets one array again and again, and may change it
   * @return the number of samples in the sound, at the transform's rate
   */
  public long stream(AudioSource audio, Consumer<float[]> frames) {
    Pass pass = new Pass(frames);
    long samples = audio.stream(spec.sampleRate(), pass::push);
    pass.last = spec.frames(samples);
    float[] silence = new float[4096];
    while (pass.next < pass.last) {
      pass.push(silence, silence.length);
    }
    return samples;
  }

  /** The state of one signal's transform. */
  private final class Pass {
    final Consumer<float[]> frames;
    final SampleQueue[] levels = new SampleQueue[bands.get(0).depth() + 1];
    final HalfBandDecimator decimator = new HalfBandDecimator();
    final float[] frame = new float[spec.bins()];
    final float[] scratch =
        new float[bands.stream().mapToInt(CqtBand::scratchSize).max().orElseThrow()];
    final float[] sums = new float[scratch.length];
    int next;
    int last = Integer.MAX_VALUE;

    Pass(Consumer<float[]> frames) {
      this.frames = frames;
      Arrays.setAll(levels, i -> new SampleQueue());
    }

    void push(float[] block, int count) {
      levels[0].add(block, count);
      for (int depth = 1; depth < levels.length; depth++) {
        decimator.advance(levels[depth - 1], levels[depth]);
      }
      while (next < last && isReady()) {
        Arrays.fill(frame, 0);
        for (CqtBand band : bands) {
          band.addTo(frame, next, levels[band.depth()], scratch, sums);
        }
        next++;
        frames.accept(frame);
      }
      for (int depth = 0; depth < levels.length; depth++) {
        levels[depth].dropBefore(firstNeeded(depth));
      }
    }

    boolean isReady() {
      for (CqtBand band : bands) {
        if (band.start(next, band.subframes() - 1) + band.size() > levels[band.depth()].end()) {
          return false;
        }
      }
      return next * spec.hop() <= levels[0].end();
    }

    long firstNeeded(int depth) {
      long first =
          depth + 1 < levels.length
              ? HalfBandDecimator.firstNeeded(levels[depth + 1])
              : Long.MAX_VALUE;
      for (CqtBand band : bands) {
        first = band.depth() == depth ? Math.min(first, band.start(next, 0)) : first;
      }
      return first;
    }
  }
}
