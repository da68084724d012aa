package org.mezrab.onset.detect;

import org.mezrab.annotation.NoteNames;
import org.mezrab.dsp.Keys;
import org.mezrab.onset.Onset;

/**
 * A stroke before grouping: its time in seconds, its pitch as a MIDI key or 0, and its strength.
 */
record Stroke(double time, double key, double strength) {
  Onset as(Onset.Kind kind) {
    return new Onset(
        time, key > 0 ? Keys.hz(key) : 0, key > 0 ? NoteNames.ofKey(key) : "-", strength, kind);
  }
}
