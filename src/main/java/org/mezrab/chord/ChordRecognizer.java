package org.mezrab.chord;

import java.nio.file.Path;
import org.mezrab.audio.Audio;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;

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

  /**
   * The shipped model.
   *
   * @return a recogniser for the bundle in this jar; each call loads it anew
   */
  public static ChordRecognizer shipped() {
    return new ChordRecognizer(
        ChordModel.of(Bundle.shipped(ChordModel.TASK)), ChordModel.Options.DEFAULT);
  }

  /**
   * The model in a bundle.
   *
   * @param bundle the zip file that training or fine-tuning wrote
   * @return a recogniser that no longer needs the file
   * @throws InputException if it is missing or damaged, is for another task, or has a newer format
   */
  public static ChordRecognizer load(Path bundle) {
    return new ChordRecognizer(
        ChordModel.of(Bundle.read(bundle, ChordModel.TASK)), ChordModel.Options.DEFAULT);
  }

  /**
   * A recogniser that names only major and minor triads.
   *
   * @return a copy that shares this model; its labels are maj, min or N
   */
  public ChordRecognizer majorMinorOnly() {
    return new ChordRecognizer(model, new ChordModel.Options(true, options.smooth()));
  }

  /**
   * A recogniser that gives each frame its likeliest chord, without Viterbi smoothing.
   *
   * @return a copy that shares this model; its chords may last a single frame, 93 ms
   */
  public ChordRecognizer withoutSmoothing() {
    return new ChordRecognizer(model, new ChordModel.Options(options.majorMinor(), false));
  }

  /**
   * Transcribes an audio file, or an {@code .npy} file of features.
   *
   * @param file audio, or float [frames, 144] as {@code mezrab features} writes it
   * @return the chords, without gaps from 0 to the end
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public Transcription transcribe(Path file) {
    return transcribe(file, Feedback.NONE);
  }

  /**
   * As {@link #transcribe(Path)}, with warnings such as that the file is truncated.
   *
   * @param file audio, or float [frames, 144] as {@code mezrab features} writes it
   * @param feedback gets the warnings
   * @return the chords, without gaps from 0 to the end
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public Transcription transcribe(Path file, Feedback feedback) {
    return model.transcribe(file, options, feedback);
  }

  /**
   * Transcribes mono samples taken at {@code sampleRate} Hz.
   *
   * @param samples one channel, nominally from -1 to 1; the array is neither kept nor changed
   * @param sampleRate in Hz, from 1,000 to 768,000
   * @return the chords, without gaps from 0 to the end
   * @throws InputException if there are no samples, one is not finite, or the rate is out of range
   */
  public Transcription transcribe(float[] samples, int sampleRate) {
    return model.transcribe(new Audio(samples, sampleRate), options);
  }
}
