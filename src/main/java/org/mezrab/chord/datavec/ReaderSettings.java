package org.mezrab.chord.datavec;

import java.io.File;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;

/** What a reader's builder was told. The paths are files, since a reader may be serialised. */
record ReaderSettings(
    boolean majorMinor,
    @Nullable File model,
    @Nullable File cache,
    WindowTransform transform,
    boolean shuffle,
    long seed)
    implements Serializable {
  private static final int TEN_SECONDS = 108;

  Encoding encoding() {
    if (model == null) {
      FeatureConfig features =
          new FeatureConfig(
              FeatureConfig.Scaling.LEVEL, true, TEN_SECONDS, Spectrogram.Frames.SAMPLED);
      return new Encoding(
          new FrontEnd(features, 0, 1),
          majorMinor ? Vocabulary.MAJOR_MINOR : Vocabulary.LARGE,
          false);
    }
    Model<ChordSettings> loaded = ChordSettings.load(Bundle.read(model.toPath(), ChordModel.TASK));
    return new Encoding(
        loaded.settings().frontEnd(), Vocabulary.of(loaded), loaded.settings().bass());
  }

  Layout layout() {
    return model == null ? Layout.DL4J : Layout.MEZRAB;
  }
}
