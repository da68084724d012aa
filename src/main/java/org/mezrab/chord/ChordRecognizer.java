package org.mezrab.chord;

import java.nio.file.Path;
import org.mezrab.audio.Audio;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.Spectrogram;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.train.Model;

/**
 * Transcribes chords with a bidirectional transformer. An instance is immutable and thread-safe,
 * and worth keeping. Bad input gives an {@link InputException}.
 */
public final class ChordRecognizer {
  private final ChordModel model;
  private final ChordModel.Options options;

  private ChordRecognizer(ChordModel model, ChordModel.Options options) {
    this.model = model;
    this.options = options;
  }

  /** The shipped model. */
  public static ChordRecognizer shipped() {
    return new ChordRecognizer(
        new ChordModel(Model.of(Bundle.shipped(ChordModel.TASK))), ChordModel.Options.DEFAULT);
  }

  /** The model in a bundle. */
  public static ChordRecognizer load(Path bundle) {
    return new ChordRecognizer(
        new ChordModel(Model.of(Bundle.read(bundle, ChordModel.TASK))), ChordModel.Options.DEFAULT);
  }

  /** A recogniser that names only major and minor triads. */
  public ChordRecognizer majorMinorOnly() {
    return new ChordRecognizer(model, new ChordModel.Options(true, options.smooth()));
  }

  /** A recogniser that gives each frame its likeliest chord, without Viterbi smoothing. */
  public ChordRecognizer withoutSmoothing() {
    return new ChordRecognizer(model, new ChordModel.Options(options.majorMinor(), false));
  }

  /** Transcribes an audio file, or an {@code .npy} file of features. */
  public Transcription transcribe(Path file) {
    return transcribe(file, Feedback.NONE);
  }

  /** As {@link #transcribe(Path)}, with warnings such as that the file is truncated. */
  public Transcription transcribe(Path file, Feedback feedback) {
    return model.transcribe(Spectrogram.read(file, feedback), options);
  }

  /** Transcribes mono samples taken at {@code sampleRate} Hz. */
  public Transcription transcribe(float[] samples, int sampleRate) {
    return model.transcribe(Spectrogram.of(new Audio(samples, sampleRate)), options);
  }
}
