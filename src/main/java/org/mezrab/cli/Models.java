package org.mezrab.cli;

import java.nio.file.Path;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.ChordRecognizer;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.melody.MelodyRecognizer;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.onset.OnsetDetector;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;

/** The recognisers of the analysing commands, each loaded when it is first needed. Thread-safe. */
final class Models {
  private final Function<String, Path> files;

  private @Nullable ChordRecognizer chords;
  private @Nullable DastgahRecognizer dastgah;
  private @Nullable MelodyRecognizer melody;
  private @Nullable OnsetDetector onsets;
  private @Nullable Model<OnsetSettings> onsetModel;

  /** With a way from a task's name to its bundle's file, or to the word for the shipped one. */
  Models(Function<String, Path> files) {
    this.files = files;
  }

  void loadAll() {
    chords();
    dastgah();
    melody();
    onsets();
    onsetModel();
  }

  /** What {@code --set} retunes. It is kept, so that a server goes on if the file changes. */
  synchronized Model<OnsetSettings> onsetModel() {
    if (onsetModel == null) {
      onsetModel =
          Model.of(Bundle.read(files.apply(OnsetModel.TASK), OnsetModel.TASK), OnsetSettings.class);
    }
    return onsetModel;
  }

  synchronized ChordRecognizer chords() {
    if (chords == null) {
      chords = ChordRecognizer.load(files.apply(ChordModel.TASK));
    }
    return chords;
  }

  synchronized DastgahRecognizer dastgah() {
    if (dastgah == null) {
      dastgah = DastgahRecognizer.load(files.apply(DastgahModel.TASK));
    }
    return dastgah;
  }

  synchronized MelodyRecognizer melody() {
    if (melody == null) {
      melody = MelodyRecognizer.load(files.apply(MelodyModel.TASK));
    }
    return melody;
  }

  synchronized OnsetDetector onsets() {
    if (onsets == null) {
      onsets = OnsetDetector.load(files.apply(OnsetModel.TASK));
    }
    return onsets;
  }
}
