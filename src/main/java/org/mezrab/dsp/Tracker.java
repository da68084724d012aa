package org.mezrab.dsp;

import org.mezrab.audio.AudioSource;

/** A way from sound to the pitch of its melody. Thread-safe. */
public interface Tracker {
  /** The pitch track of a sound. */
  PitchTrack track(AudioSource audio);

  /** A text that differs between trackers which may give different tracks, to name cached ones. */
  String identity();
}
