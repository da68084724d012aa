package org.mezrab.synth;

import java.util.List;
import org.mezrab.annotation.Note;

/** A musician with an instrument, who performs the notes of a melody in the instrument's way. */
interface Player {
  /**
   * What a player made of some notes, before any room.
   *
   * @param melody the sound of the melody alone
   * @param drones the sound of the open strings that were struck with it, at their own level
   * @param attacks every note that was struck or begun, the drones among them
   */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  record Take(float[] melody, float[] drones, Lead lead, List<Note> attacks) {}

  /** Performs notes that are in order of time, into so many samples. */
  Take play(List<Note> notes, int length);
}
