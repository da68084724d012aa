package org.mezrab.onset;

import java.nio.file.Path;
import java.util.Map;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.onset.detect.Detector;
import org.mezrab.onset.detect.OnsetModel;
import org.mezrab.onset.detect.PublishedDetector;
import org.mezrab.train.Model;
import org.mezrab.train.config.Config;

/**
 * Finds the strokes and notes of a tar or setar. An instance is immutable and thread-safe. Bad
 * input gives an {@link InputException}.
 */
public final class OnsetDetector {
  private final Detector detector;

  private OnsetDetector(Detector detector) {
    this.detector = detector;
  }

  /** The shipped network. */
  public static OnsetDetector shipped() {
    return new OnsetDetector(new OnsetModel(Model.of(Bundle.shipped(OnsetModel.TASK))));
  }

  /** The network in a bundle. */
  public static OnsetDetector load(Path bundle) {
    return new OnsetDetector(new OnsetModel(Model.of(Bundle.read(bundle, OnsetModel.TASK))));
  }

  /** The detector of Farrokhi and Kabir (EPD), with its published constants. */
  public static OnsetDetector published() {
    return new OnsetDetector(PublishedDetector.of(Config.of(OnsetModel.TASK, Map.of()), true));
  }

  /** The onsets of an audio file. */
  public OnsetResult detect(Path file) {
    return detect(file, Feedback.NONE);
  }

  /** As {@link #detect(Path)}, with warnings such as that the file is truncated. */
  public OnsetResult detect(Path file, Feedback feedback) {
    return detector.detect(AudioFiles.source(file, feedback));
  }

  /** The onsets of mono samples taken at {@code sampleRate} Hz. */
  public OnsetResult detect(float[] samples, int sampleRate) {
    return detector.detect(new Audio(samples, sampleRate));
  }
}
