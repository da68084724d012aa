package org.mezrab.chord.windows;

import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Matrix;
import org.mezrab.train.data.Samples;

/**
 * How a window becomes a network's input and labels.
 *
 * @param bass whether the labels go on, after the classes, with the bass note and the pitch classes
 */
public record Encoding(FrontEnd frontEnd, Vocabulary vocabulary, boolean bass) {
  /** The scaled features and the transposed labels, both by frames. */
  public Samples.Sample sample(Window window) {
    float[] features =
        frontEnd.scale(window.magnitudes(), window.length(), window.recording().summary().level());
    Matrix labels =
        FrameTargets.labels(
            window.targets(vocabulary), window.size(), window.semitones(), vocabulary, bass);
    return new Samples.Sample(
        new Matrix(window.size(), Spectrogram.CQT.bins(), features), labels, window.length());
  }

  /** The values in a frame of labels. */
  public int outputs() {
    return FrameTargets.outputs(vocabulary, bass);
  }
}
