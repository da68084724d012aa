package org.mezrab.onset;

import java.nio.file.Path;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;
import org.mezrab.onset.baselines.PublishedDetector;
import org.mezrab.onset.model.Detector;
import org.mezrab.onset.model.OnsetModel;

/**
 * Finds the strokes and notes of a tar or setar. An instance is immutable and thread-safe. Bad
 * input gives an {@link InputException}.
 */
public final class OnsetDetector {
  private final Detector detector;

  private OnsetDetector(Detector detector) {
    this.detector = detector;
  }

  /**
   * The shipped network.
   *
   * @return a detector for the bundle in this jar; each call loads it anew
   */
  public static OnsetDetector shipped() {
    return new OnsetDetector(OnsetModel.of(Bundle.shipped(OnsetModel.TASK)));
  }

  /**
   * The network in a bundle.
   *
   * @param bundle the zip file that training or fine-tuning wrote
   * @return a detector that no longer needs the file
   * @throws InputException if it is missing or damaged, is for another task, or has a newer format
   */
  public static OnsetDetector load(Path bundle) {
    return new OnsetDetector(OnsetModel.of(Bundle.read(bundle, OnsetModel.TASK)));
  }

  /**
   * The detector of Farrokhi and Kabir (EPD), with its published constants.
   *
   * @return a detector that uses no network
   */
  public static OnsetDetector published() {
    return new OnsetDetector(
        new PublishedDetector(PublishedDetector.Constants.published(), /* weighted= */ true));
  }

  /**
   * The onsets of an audio file.
   *
   * @param file audio in any format that FFmpeg decodes
   * @return the notes and the strokes, with times in seconds; none for silence
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public OnsetResult detect(Path file) {
    return detect(file, Feedback.NONE);
  }

  /**
   * As {@link #detect(Path)}, with warnings such as that the file is truncated.
   *
   * @param file audio in any format that FFmpeg decodes
   * @param feedback gets the warnings
   * @return the notes and the strokes, with times in seconds; none for silence
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public OnsetResult detect(Path file, Feedback feedback) {
    return detector.detect(AudioFiles.source(file, feedback));
  }

  /**
   * The onsets of mono samples taken at {@code sampleRate} Hz.
   *
   * @param samples one channel, nominally from -1 to 1; the array is neither kept nor changed
   * @param sampleRate in Hz, from 1,000 to 768,000
   * @return the notes and the strokes, with times in seconds; none for silence
   * @throws InputException if there are no samples, one is not finite, or the rate is out of range
   */
  public OnsetResult detect(float[] samples, int sampleRate) {
    return detector.detect(new Audio(samples, sampleRate));
  }
}
