package org.mezrab.chord.model;

import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.CrossEntropySpec;

/** A chord network with its front end and decoder. Thread-safe. */
public final class ChordModel {
  /** The task's name. */
  public static final String TASK = "chords";

  /** A frame whose largest magnitude is below this, about −105 dB for a tone, is silent. */
  public static final double SILENCE = 2e-4;

  private static final int BATCH = 16;

  private final ChordSettings settings;
  private final Vocabulary vocabulary;
  private final FrontEnd frontEnd;
  private final Predictor predictor;

  /** How probabilities become chords. */
  public record Options(boolean majorMinor, boolean smooth) {
    /** The model's whole vocabulary, smoothed. */
    public static final Options DEFAULT = new Options(false, true);
  }

  /** Checks a model, and readies it. */
  public ChordModel(Model<ChordSettings> model) {
    settings = model.settings();
    vocabulary = Vocabulary.of(model);
    List<Integer> groups =
        settings.bass()
            ? List.of(vocabulary.size(), ChordSettings.BASS_CLASSES)
            : List.of(vocabulary.size());
    model.require(
        model.network().inputs() == Spectrogram.CQT.bins()
            && model.network().loss() instanceof CrossEntropySpec loss
            && loss.groups().equals(groups));
    frontEnd = settings.frontEnd();
    predictor = new Predictor(model.network());
  }

  /** Readies the model in a bundle. */
  public static ChordModel of(Bundle bundle) {
    return new ChordModel(ChordSettings.load(bundle));
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** How this model takes its frames from audio. */
  public Spectrogram.Frames frames() {
    return settings.features().frames();
  }

  /** The chords of an audio file, or of a file of features. */
  public Transcription transcribe(Path file, Options options, Feedback feedback) {
    predictor.warmUp(settings.features().window());
    return transcribe(Spectrogram.read(file, frames(), feedback), options);
  }

  /** The chords of a sound. */
  public Transcription transcribe(AudioSource audio, Options options) {
    return transcribe(Spectrogram.of(audio, frames()), options);
  }

  /** The chords of a spectrogram. */
  public Transcription transcribe(Spectrogram spectrogram, Options options) {
    return hear(spectrogram, options).apply(settings);
  }

  /** Runs the network once, and gives the way from settings with other costs to their chords. */
  public Function<ChordSettings, Transcription> hear(Spectrogram spectrogram, Options options) {
    FrontEnd.Summary summary = frontEnd.summarise(spectrogram.values());
    Matrix prepared =
        new ChordDecoder(vocabulary, settings, options)
            .prepare(probabilities(spectrogram.values(), summary));
    double seconds = spectrogram.seconds();
    double tuningCents = 50 * summary.tuning().prevailing();
    return tried ->
        new Transcription(
            seconds,
            tuningCents,
            new ChordDecoder(vocabulary, tried, options).viterbi(prepared, seconds));
  }

  /** From [frames, 144] to [frames, outputs], averaged over the windows that hold each frame. */
  public Matrix probabilities(Matrix spectrogram) {
    return probabilities(spectrogram, frontEnd.summarise(spectrogram));
  }

  private Matrix probabilities(Matrix spectrogram, FrontEnd.Summary summary) {
    int size = settings.features().window();
    int outputs = predictor.network().loss().outputs();
    Windows windows = new Windows(new int[] {spectrogram.rows()}, size);
    Matrix result = new Matrix(spectrogram.rows(), outputs);
    for (long first = 0; first < windows.count(); first += BATCH) {
      List<Windows.Window> batch =
          LongStream.range(first, windows.count()).limit(BATCH).mapToObj(windows::get).toList();
      FloatBuffer input = FloatBuffer.allocate(batch.size() * size * spectrogram.columns());
      for (Windows.Window window : batch) {
        input.put(frontEnd.input(spectrogram, window, summary));
      }
      float[] output =
          predictor.probabilities(input.array(), batch.size(), size); // [batch, size, outputs]
      for (int i = 0; i < batch.size(); i++) {
        Windows.Window window = batch.get(i);
        for (int frame = 0; frame < window.length(); frame++) {
          // Only the first half of the first window, and the second of the last, lie in no other.
          boolean alone = frame < size / 2 ? first + i == 0 : first + i == windows.count() - 1;
          float share = alone ? 1 : 0.5f;
          int from = (i * size + frame) * outputs;
          int to = (window.start() + frame) * outputs;
          for (int k = 0; k < outputs; k++) {
            result.values()[to + k] += share * output[from + k];
          }
        }
      }
    }
    silence(spectrogram, result);
    return result;
  }

  private void silence(Matrix spectrogram, Matrix probabilities) {
    int bins = spectrogram.columns();
    int outputs = probabilities.columns();
    for (int frame = 0; frame < spectrogram.rows(); frame++) {
      if (spectrogram.get(frame, Vectors.argmax(spectrogram.values(), frame * bins, bins))
          < Math.log(SILENCE)) {
        Arrays.fill(
            probabilities.values(), frame * outputs, frame * outputs + vocabulary.size(), 0);
        probabilities.values()[frame * outputs + vocabulary.none()] = 1;
      }
    }
  }
}
