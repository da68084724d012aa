package org.mezrab.chord.model;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.chord.Transcription;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.EntropySpec;
import org.mezrab.train.Model;
import org.mezrab.train.data.Windows;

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
  public ChordModel(Model model) {
    settings = model.settings(ChordSettings.class);
    List<String> labels = model.labels();
    model.require(
        labels.lastIndexOf("N") >= 12 * settings.qualities()
            && labels.stream()
                .limit(12L * settings.qualities())
                .allMatch(label -> Harte.parse(label).filter(Chord::hasRoot).isPresent()));
    model.require(
        model.network().inputs() == Spectrogram.CQT.bins()
            && model.network().loss() instanceof EntropySpec loss
            && loss.groups()
                .equals(
                    settings.bass()
                        ? List.of(labels.size(), ChordSettings.BASS_CLASSES)
                        : List.of(labels.size())));
    vocabulary = new Vocabulary(labels, settings.qualities());
    frontEnd = new FrontEnd(settings);
    predictor = new Predictor(model.network());
  }

  public Vocabulary vocabulary() {
    return vocabulary;
  }

  /** The chords of a recording. */
  public Transcription transcribe(Spectrogram spectrogram, Options options) {
    FrontEnd.Summary summary = frontEnd.summarise(spectrogram.values());
    Matrix probabilities = probabilities(spectrogram.values(), summary);
    return new Transcription(
        spectrogram.seconds(),
        50 * summary.tuning(),
        new ChordDecoder(vocabulary, settings, options)
            .decode(probabilities, spectrogram.seconds()));
  }

  /** Every output for every frame, averaged over the windows that hold the frame. */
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
      batch.forEach(
          w ->
              input.put(
                  frontEnd.scale(
                      frontEnd.magnitudes(
                          spectrogram.slice(w.start(), w.length()), -summary.tuning()),
                      w.length(),
                      summary.level())));
      float[] output = predictor.probabilities(input.array(), batch.size(), size);
      for (int i = 0; i < batch.size(); i++) {
        for (int frame = 0; frame < batch.get(i).length(); frame++) {
          boolean alone = frame < size / 2 ? first + i == 0 : first + i == windows.count() - 1;
          for (int k = 0; k < outputs; k++) {
            result.values()[(batch.get(i).start() + frame) * outputs + k] +=
                (alone ? 1 : 0.5f) * output[(i * size + frame) * outputs + k];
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
