package org.mezrab.onset.features;

import java.util.List;
import java.util.function.Consumer;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.MelBank;
import org.mezrab.dsp.Stft;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;

/**
 * The onset network's features: mel magnitudes at two window lengths, side by side in each band,
 * over the sound's RMS.
 */
public final class OnsetFeatures {
  /** The version of these features, which a bundle records. */
  public static final int VERSION = 1;

  /** The sample rate, in Hz. */
  public static final int RATE = 22_050;

  /** Seconds from one frame to the next; frame i is centred on i × STEP. */
  public static final double STEP = 0.01;

  /** Mel bands, from 60 Hz to 10 kHz. */
  public static final int BANDS = 64;

  /** Values in a frame: each band at 23 ms, then at 46 ms. */
  public static final int SIZE = 2 * BANDS;

  /** The longer window, in samples; the shorter is half of it, and is padded to it. */
  public static final int FFT = 1024;

  /** Multiplies a magnitude before its logarithm. */
  public static final float GAIN = 150;

  private static final MelBank MEL = new MelBank(BANDS, 60, 10_000, (double) RATE / FFT);

  private OnsetFeatures() {}

  /** Hands over the magnitudes a frame at a time, in one reused array. */
  public static void stream(AudioSource audio, Loudness loudness, Consumer<float[]> frames) {
    List<Stft> windows = List.of(new Stft(FFT / 2, FFT), new Stft(FFT, FFT));
    float[] frame = new float[SIZE];
    float scale = loudness.isSilent() ? 0 : (float) (1 / loudness.rms());
    Stft.scan(
        audio,
        RATE,
        FFT / 2,
        i -> Math.round(i * STEP * RATE),
        (index, position, samples) -> {
          for (int w = 0; w < 2; w++) {
            float[] spectrum = windows.get(w).at(samples, position);
            for (int band = 0; band < BANDS; band++) {
              frame[2 * band + w] = scale * MEL.band(spectrum, band);
            }
          }
          frames.accept(frame);
        });
  }

  /** The magnitudes of a whole sound, frames by values. */
  public static Matrix of(AudioSource audio) {
    FloatList values = new FloatList();
    stream(audio, Loudness.of(audio, RATE), frame -> values.add(frame, SIZE));
    return values.toMatrix(SIZE);
  }

  /** The weight of one bin of a spectrum in one band. */
  public static float weight(int bin, int band) {
    float[] spectrum = new float[FFT / 2];
    spectrum[bin] = 1;
    return MEL.band(spectrum, band);
  }

  /** What the network gets for a magnitude. */
  public static float compress(float magnitude) {
    return (float) Math.log(1 + GAIN * magnitude) / 2;
  }
}
