package org.mezrab.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.mezrab.audio.AudioSource;
import org.mezrab.io.Checks;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;

/**
 * The autocorrelation method of Boersma (1993), with Praat's standard costs: each frame's
 * autocorrelation is divided by that of its window, its peaks are the candidates, and Viterbi picks
 * a path through them. Immutable and thread-safe.
 *
 * @param floorHz the lowest pitch; a window holds three of its periods
 * @param ceilingHz the highest pitch
 * @param melodic departs from Praat to follow a melody among ringing strings and drones: what has
 *     sounded for a while fades from the spectrum, the spectrum is flattened, and subharmonics cost
 *     more
 */
public record PitchTracker(double floorHz, double ceilingHz, boolean melodic) implements Tracker {
  private static final int RATE = 16_000;
  private static final int HOP = (int) (RATE * PitchTrack.STEP);

  /** Lags are interpolated to this many points a sample, by padding the spectrum. */
  private static final int FINE = 2;

  /** Unvoiced, and the strongest peaks. */
  private static final int CANDIDATES = 10;

  private static final double SILENCE_THRESHOLD = 0.03;

  private static final double OCTAVE_JUMP_COST = 0.35;
  private static final double VOICING_CHANGE_COST = 0.14;

  /** Each frame, a bin's background rises by this share towards a louder magnitude. */
  private static final float RISE = 0.03f;

  /** And falls by this share towards a quieter one. */
  private static final float FALL = 0.3f;

  /** The share of a steady magnitude that is left. */
  private static final float REMAINDER = 0.15f;

  /** Checks the range. */
  public PitchTracker {
    Checks.range("floor_hz", floorHz, 30, 500);
    Checks.range("ceiling_hz", ceilingHz, 2 * floorHz, 4000);
  }

  private double voicingThreshold() {
    return melodic ? 0.35 : 0.45;
  }

  private double octaveCost() {
    return melodic ? 0.06 : 0.01;
  }

  private double lowPitchCost(double key) {
    return octaveCost() * (MidiPitch.of(ceilingHz) - key) / 12;
  }

  @Override
  public String identity() {
    return toString();
  }

  @Override
  public PitchTrack track(AudioSource audio) {
    Analysis analysis = new Analysis();
    long samples = audio.stream(RATE, analysis::push);
    analysis.push(new float[analysis.window.length], analysis.window.length);
    return bestPath(analysis.candidates.toMatrix(2 * CANDIDATES), (int) Math.max(1, samples / HOP));
  }

  /**
   * A row of the table has each candidate's key and strength; the first has the frame's peak level.
   */
  private PitchTrack bestPath(Matrix table, int frames) {
    double loudest =
        IntStream.range(0, frames).mapToDouble(frame -> table.get(frame, 1)).max().orElse(0);
    byte[] origins = new byte[frames * CANDIDATES];
    double[] totals = new double[CANDIDATES];
    for (int frame = 0; frame < frames; frame++) {
      double[] before = totals.clone();
      double unvoiced =
          voicingThreshold()
              + Math.max(
                  0,
                  2
                      - table.get(frame, 1)
                          / (loudest + 1e-12)
                          * (1 + voicingThreshold())
                          / SILENCE_THRESHOLD);
      for (int c = 0; c < CANDIDATES; c++) {
        totals[c] = Double.NEGATIVE_INFINITY;
        for (int from = 0; from < CANDIDATES && (c == 0 || table.get(frame, 2 * c) > 0); from++) {
          double total =
              before[from]
                  - (frame == 0
                      ? 0
                      : transition(table.get(frame - 1, 2 * from), table.get(frame, 2 * c)));
          if (total > totals[c]) {
            totals[c] = total;
            origins[frame * CANDIDATES + c] = (byte) from;
          }
        }
        totals[c] += c == 0 ? unvoiced : table.get(frame, 2 * c + 1);
      }
    }
    float[] keys = new float[frames];
    int candidate = Vectors.argmax(totals);
    double periodic = 0;
    double loudness = 1e-12;
    for (int frame = frames - 1; frame >= 0; frame--) {
      keys[frame] = table.get(frame, 2 * candidate);
      double level = table.get(frame, 1);
      loudness += level;
      if (candidate > 0) {
        periodic += level * (table.get(frame, 2 * candidate + 1) + lowPitchCost(keys[frame]));
      }
      candidate = origins[frame * CANDIDATES + candidate];
    }
    return PitchTrack.withPeriodicity(keys, periodic / loudness);
  }

  private static double transition(float from, float to) {
    if (from > 0 && to > 0) {
      return OCTAVE_JUMP_COST * Math.abs(from - to) / 12;
    }
    return from > 0 || to > 0 ? VOICING_CHANGE_COST : 0;
  }

  /** Turns a stream of samples into each frame's candidates. */
  private final class Analysis {
    final float[] window = new float[2 * (int) (1.5 * RATE / floorHz)];
    final int size = Integer.highestOneBit(window.length * 3 / 2 - 1) * 2;
    final FloatFFT_1D forward = new FloatFFT_1D(size);
    final FloatFFT_1D inverse = new FloatFFT_1D((long) FINE * size);
    final float[] samples = new float[size];
    final float[] lags = new float[FINE * size];
    final float[] windowLags;
    final float[] background = new float[size];
    final float[] row = new float[2 * CANDIDATES];
    final SampleQueue queue = new SampleQueue();
    final FloatList candidates = new FloatList();
    long start = -window.length / 2;

    Analysis() {
      for (int i = 0; i < window.length; i++) {
        window[i] = (float) CqtSpec.Window.HANN.at((i + 0.5) / window.length);
      }
      System.arraycopy(window, 0, samples, 0, window.length);
      autocorrelate(false);
      windowLags = lags.clone();
    }

    void push(float[] block, int count) {
      queue.add(block, count);
      for (; start + window.length <= queue.end(); start += HOP) {
        queue.copy(start, samples, window.length);
        Arrays.fill(row, 0);
        row[1] = taper();
        if (row[1] > 1e-9) {
          autocorrelate(melodic);
          findPeaks();
        }
        candidates.add(row, row.length);
      }
      queue.dropBefore(start);
    }

    /** Takes out the mean, applies the window, and returns the peak within the middle period. */
    float taper() {
      float mean = 0;
      for (int i = 0; i < window.length; i++) {
        mean += samples[i] / window.length;
      }
      float peak = 0;
      for (int i = 0; i < window.length; i++) {
        samples[i] = (samples[i] - mean) * window[i];
        peak =
            i >= window.length / 3 && i < 2 * window.length / 3 && Math.abs(samples[i]) > peak
                ? Math.abs(samples[i])
                : peak;
      }
      Arrays.fill(samples, window.length, size, 0);
      return peak;
    }

    void autocorrelate(boolean fading) {
      forward.realForward(samples);
      Arrays.fill(lags, 0);
      lags[0] = fading ? 0 : samples[0] * samples[0];
      for (int k = 2; k < size; k += 2) {
        float power = samples[k] * samples[k] + samples[k + 1] * samples[k + 1];
        lags[k] = fading ? fade(k, (float) Math.sqrt(power)) : power;
      }
      inverse.realInverse(lags, false);
    }

    /** What is new in a magnitude, to the power 1.5. */
    float fade(int k, float magnitude) {
      float fresh = Math.max(REMAINDER * magnitude, magnitude - background[k]);
      background[k] += (magnitude < background[k] ? FALL : RISE) * (magnitude - background[k]);
      return fresh * (float) Math.sqrt(fresh);
    }

    void findPeaks() {
      int shortest = (int) Math.ceil(FINE * RATE / ceilingHz);
      int longest = (int) (FINE * RATE / floorHz);
      float scale = windowLags[0] / lags[0];
      for (int lag = shortest - 1; lag <= longest + 1; lag++) {
        lags[lag] *= scale / windowLags[lag];
      }
      for (int lag = shortest; lag <= longest; lag++) {
        if (lags[lag] > voicingThreshold() / 2
            && lags[lag] > lags[lag - 1]
            && lags[lag] >= lags[lag + 1]) {
          double offset = Vectors.parabolicOffset(lags[lag - 1], lags[lag], lags[lag + 1]);
          double height = lags[lag] + 0.25 * (lags[lag + 1] - lags[lag - 1]) * offset;
          double key = MidiPitch.of(FINE * RATE / (lag + offset));
          keep(key, Math.min(height, 1 / height) - lowPitchCost(key));
        }
      }
    }

    void keep(double key, double strength) {
      int weakest = 1;
      for (int c = 2; c < CANDIDATES; c++) {
        weakest = row[2 * c + 1] < row[2 * weakest + 1] ? c : weakest;
      }
      if (strength > row[2 * weakest + 1]) {
        row[2 * weakest] = (float) key;
        row[2 * weakest + 1] = (float) strength;
      }
    }
  }
}
