package org.mezrab.dastgah;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.melody.Melodies;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.train.Model;

/**
 * Names the dastgah of a melody. A file may be audio, a table of seconds and Hz, or MIDI with pitch
 * bends. An instance is immutable and thread-safe. Bad input gives an {@link InputException}.
 */
public final class DastgahRecognizer {
  private final DastgahModel model;

  private DastgahRecognizer(Bundle bundle) {
    model = new DastgahModel(Model.of(bundle));
  }

  /** The shipped model. */
  public static DastgahRecognizer shipped() {
    return new DastgahRecognizer(Bundle.shipped(DastgahModel.TASK));
  }

  /** The model in a bundle. */
  public static DastgahRecognizer load(Path bundle) {
    return new DastgahRecognizer(Bundle.read(bundle, DastgahModel.TASK));
  }

  /** The mode of a whole file. */
  public DastgahResult recognize(Path file) {
    return recognize(file, Feedback.NONE);
  }

  /** As {@link #recognize(Path)}, with warnings such as that the file is truncated. */
  public DastgahResult recognize(Path file, Feedback feedback) {
    return model.recognise(Melodies.read(file, feedback));
  }

  /** The mode of mono samples taken at {@code sampleRate} Hz. */
  public DastgahResult recognize(float[] samples, int sampleRate) {
    return model.recognise(Melodies.TRACKER.track(new Audio(samples, sampleRate)));
  }

  /** The modulations through a long performance, as passages that cover it. */
  public List<Passage> timeline(Path file, Feedback feedback) {
    return model.timeline(Melodies.read(file, feedback));
  }
}
