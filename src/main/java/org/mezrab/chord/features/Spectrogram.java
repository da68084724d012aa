package org.mezrab.chord.features;

import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.mezrab.audio.AudioFiles;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.Cqt;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;

/**
 * The chord features of a recording: ln(CQT magnitude + 1e-6), frames by 144 bins.
 *
 * @param seconds the length of the recording
 */
public record Spectrogram(Matrix values, double seconds) {
  /** Six octaves from C1 at 24 bins an octave, every 2048 samples at 22,050 Hz. */
  public static final CqtSpec CQT =
      CqtSpec.centred(22_050, 32.70319566257483, 144, 24, 2048, CqtSpec.Window.HANN);

  /** Added to each magnitude before the logarithm. */
  public static final float FLOOR = 1e-6f;

  /** The extensions of the files that give a spectrogram. */
  public static final Set<String> EXTENSIONS =
      InputFiles.union(AudioFiles.EXTENSIONS, Set.of("npy"));

  /** Each is built when it is first needed. */
  private static final Map<Frames, Cqt> TRANSFORMS = new ConcurrentHashMap<>();

  /** How a frame is taken from the sound. */
  public enum Frames {
    /** At its centre, as librosa and the published BTC do. */
    SAMPLED,
    /** As the mean magnitude across it, which a delay of part of a frame hardly changes. */
    AVERAGED
  }

  /** Whether a file holds features, not audio. */
  public static boolean isStored(Path file) {
    return InputFiles.extension(file).equals("npy");
  }

  /** From an audio file, or from an {@code .npy} file of features, which is taken as it is. */
  public static Spectrogram read(Path file, Frames frames, Feedback feedback) {
    if (!isStored(file)) {
      return of(AudioFiles.source(file, feedback), frames);
    }
    Matrix values = Npy.read(file);
    if (values.columns() != CQT.bins() || values.rows() == 0) {
      throw new InputException(
          file,
          "should hold [frames, "
              + CQT.bins()
              + "] values, not ["
              + values.rows()
              + ", "
              + values.columns()
              + "]");
    }
    if (!(Vectors.peak(values.values()) < 42)) {
      throw new InputException(
          file, "holds values that are NaN, infinite, or too large for logarithms of magnitudes");
    }
    return new Spectrogram(values, (values.rows() - 0.5) * CQT.frameSeconds());
  }

  /** From sound. */
  public static Spectrogram of(AudioSource audio, Frames frames) {
    return compute(transform(frames), audio);
  }

  /** All that decides the values, as the key of a cache. */
  public static String describe(Frames frames) {
    return frames == Frames.AVERAGED ? CQT + " averaged" : CQT.toString();
  }

  /** The transform that makes such frames. */
  public static Cqt transform(Frames frames) {
    return TRANSFORMS.computeIfAbsent(frames, kind -> new Cqt(CQT, kind == Frames.AVERAGED));
  }

  /**
   * From sound whose waveform is first shifted in pitch. It is resampled, which shifts pitch and
   * tempo alike, and the hop shrinks by the same ratio, so the frames keep their times.
   */
  public static Spectrogram shifted(AudioSource audio, Frames frames, int semitones) {
    int rate = (int) Math.round(CQT.sampleRate() / Math.pow(2, semitones / 12.0));
    double hop = CQT.hop() * rate / CQT.sampleRate();
    Cqt transform =
        new Cqt(
            CqtSpec.centred(
                CQT.sampleRate(),
                CQT.lowestHz(),
                CQT.bins(),
                CQT.binsPerOctave(),
                hop,
                CQT.window()),
            frames == Frames.AVERAGED);
    Spectrogram fast = compute(transform, (ignored, sink) -> audio.stream(rate, sink));
    return new Spectrogram(fast.values, fast.seconds * CQT.sampleRate() / rate);
  }

  private static Spectrogram compute(Cqt transform, AudioSource audio) {
    FloatList values = new FloatList();
    long samples =
        transform.stream(
            audio,
            frame -> {
              for (int bin = 0; bin < frame.length; bin++) {
                frame[bin] = (float) Math.log(frame[bin] + FLOOR);
              }
              values.add(frame, frame.length);
            });
    return new Spectrogram(values.toMatrix(CQT.bins()), (double) samples / CQT.sampleRate());
  }

  /** When a frame's share of the time begins: half a hop before its centre. */
  public static double frameStart(int frame) {
    return Math.max(0, frame - 0.5) * CQT.frameSeconds();
  }
}
