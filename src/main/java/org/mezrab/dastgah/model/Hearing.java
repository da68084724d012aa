package org.mezrab.dastgah.model;

import java.util.Optional;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Archive;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;

/**
 * How a dastgah model hears audio. A bundle carries the melody model that it was trained with, as
 * that model's own entries in a folder. One without it uses the autocorrelation tracker.
 */
public final class Hearing {
  private static final String FOLDER = "melody/";

  private Hearing() {}

  /** The way from audio to the pitch tracks that a model expects. */
  public static Tracker tracker(Model<DastgahSettings> model) {
    return melodyBundle(model).<Tracker>map(MelodyModel::of).orElse(model.settings().tracker());
  }

  /** The melody model that a model carries. */
  public static Optional<Bundle> melodyBundle(Model<DastgahSettings> model) {
    Archive entries = model.data().folder(FOLDER);
    return entries.names().isEmpty()
        ? Optional.empty()
        : Optional.of(Bundle.parse(model.file(), entries));
  }

  /** The entries of a dastgah model that carry a melody model. */
  public static Archive carrying(Bundle melody) {
    Archive data = new Archive();
    data.putFolder(FOLDER, melody.archive());
    return data;
  }
}
