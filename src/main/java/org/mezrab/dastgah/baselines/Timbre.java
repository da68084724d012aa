package org.mezrab.dastgah.baselines;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.MelBank;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Stft;
import org.mezrab.dsp.SummaryStatistics;

/**
 * The features of Abbasi Layegh et al. (2013) on voiced frames: pitch, inharmonicity, spectral
 * centroid and 13 MFCCs.
 */
final class Timbre {
  static final int RATE = 16_000;

  private static final int SIZE = 1024;
  private static final int BANDS = 26;
  private static final int CEPSTRA = 13;

  /** Every fourth frame of the pitch track is measured. */
  private static final int STRIDE = 4;

  private static final double BIN_HZ = (double) RATE / SIZE;
  private static final MelBank MEL = new MelBank(BANDS, 60, 7600, BIN_HZ);

  private Timbre() {}

  /** The mean and the deviation of each measure. */
  static double[] features(AudioSource audio, PitchTrack track) {
    Stft stft = new Stft(SIZE, SIZE);
    List<double[]> frames = new ArrayList<>();
    Stft.scan(
        audio,
        RATE,
        SIZE,
        i -> Math.round(i * STRIDE * PitchTrack.STEP * RATE),
        (i, position, samples) -> {
          if (i * STRIDE < track.keys().length && track.keys()[i * STRIDE] > 0) {
            frames.add(measure(stft.at(samples, position), track.keys()[i * STRIDE]));
          }
        });
    return pool(frames, 3 + CEPSTRA);
  }

  private static double[] measure(float[] spectrum, double key) {
    double total = 1e-20;
    double moment = 0;
    double astray = 0;
    for (int k = 1; k < spectrum.length; k++) {
      double power = spectrum[k] * spectrum[k];
      double harmonic = k * BIN_HZ / MidiPitch.hz(key);
      total += power;
      moment += power * k * BIN_HZ;
      astray += power * 2 * Math.abs(harmonic - Math.rint(harmonic));
    }
    double[] levels =
        IntStream.range(0, BANDS)
            .mapToDouble(band -> Math.log(MEL.band(spectrum, band) + 1e-9))
            .toArray();
    DoubleStream cepstra =
        IntStream.rangeClosed(1, CEPSTRA)
            .mapToDouble(
                c ->
                    IntStream.range(0, BANDS)
                        .mapToDouble(
                            band -> levels[band] * Math.cos(Math.PI * c * (band + 0.5) / BANDS))
                        .sum());
    return DoubleStream.concat(DoubleStream.of(key, astray / total, moment / total), cepstra)
        .toArray();
  }

  /** The mean and the deviation of each column in turn; zeros if there are no rows. */
  static double[] pool(List<double[]> rows, int columns) {
    return rows.isEmpty()
        ? new double[2 * columns]
        : IntStream.range(0, columns)
            .mapToObj(i -> SummaryStatistics.of(rows.stream().mapToDouble(row -> row[i]).toArray()))
            .flatMapToDouble(s -> DoubleStream.of(s.mean(), s.deviation()))
            .toArray();
  }
}
