package org.mezrab.dastgah.training;

import org.mezrab.dsp.Tracker;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.model.Bundle;

/** The tracker that training uses by default, which is loaded when it is first needed. */
final class ShippedTracker {
  static final Tracker INSTANCE = MelodyModel.of(Bundle.shipped(MelodyModel.TASK));

  private ShippedTracker() {}
}
