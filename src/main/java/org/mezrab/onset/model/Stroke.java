package org.mezrab.onset.model;

import org.mezrab.annotation.NoteNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.onset.Onset;

/**
 * A stroke before grouping: its time in seconds, its pitch as a MIDI key or 0, and its strength.
 */
public record Stroke(double time, double key, double strength) {
  Onset as(Onset.Kind kind) {
    return new Onset(
        time,
        key > 0 ? MidiPitch.hz(key) : 0,
        key > 0 ? NoteNames.ofKey(key) : "-",
        strength,
        kind);
  }
}
