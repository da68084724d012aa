package org.mezrab.onset.model;

import org.mezrab.audio.AudioSource;
import org.mezrab.onset.OnsetResult;

/** A way from sound to onsets. Thread-safe. */
@FunctionalInterface
public interface Detector {
  /** The strokes and notes of a sound, which may be streamed more than once. */
  OnsetResult detect(AudioSource audio);
}
