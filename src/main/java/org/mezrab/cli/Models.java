package org.mezrab.cli;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.model.Bundle;
import org.mezrab.onset.model.OnsetModel;

/** The models that the analysing commands use, each loaded when it is first needed. Thread-safe. */
final class Models {
  private final Function<String, Bundle> bundles;
  private @Nullable ChordModel chords;
  private @Nullable DastgahModel dastgah;
  private @Nullable OnsetModel onsets;

  /** With a way from a task's name to its bundle. */
  Models(Function<String, Bundle> bundles) {
    this.bundles = bundles;
  }

  void loadAll() {
    chords();
    dastgah();
    onsets();
  }

  Bundle bundle(String task) {
    return bundles.apply(task);
  }

  synchronized ChordModel chords() {
    if (chords == null) {
      chords = ChordModel.of(bundle(ChordModel.TASK));
    }
    return chords;
  }

  synchronized DastgahModel dastgah() {
    if (dastgah == null) {
      dastgah = DastgahModel.of(bundle(DastgahModel.TASK));
    }
    return dastgah;
  }

  synchronized OnsetModel onsets() {
    if (onsets == null) {
      onsets = OnsetModel.of(bundle(OnsetModel.TASK));
    }
    return onsets;
  }
}
