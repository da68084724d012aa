package org.mezrab.dastgah.model;

import java.util.List;
import java.util.OptionalDouble;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.Pitch;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.notation.NoteName;
import org.mezrab.notation.Tuning;
import org.mezrab.notation.WeightedPitch;

/** Names the shahed and the tonic in the tuning of a whole recording. */
public record PitchNames(Tuning tuning) {
  /** The names for a recording's tones, from the pitch of its A4 if that is known. */
  public static PitchNames of(List<Tone> tones, OptionalDouble referenceHz) {
    return new PitchNames(
        Tuning.of(
            tones.stream().map(tone -> new WeightedPitch(tone.key(), tone.duration())).toList(),
            referenceHz));
  }

  /** A MIDI key with its name. */
  Pitch pitch(double key) {
    NoteName name = tuning.name(key);
    return new Pitch(MidiPitch.hz(key), name.toString(), 100 * (key - name.key()));
  }

  /** A passage with these names. */
  public Passage rename(Passage passage) {
    return new Passage(passage.start(), passage.end(), rename(passage.result()));
  }

  /** A result with these names. */
  public DastgahResult rename(DastgahResult result) {
    if (!(result instanceof DastgahResult.Recognised known)) {
      return result;
    }
    return new DastgahResult.Recognised(
        known.family(),
        known.dastgah(),
        known.mode(),
        known.choices(),
        rename(known.shahed()),
        rename(known.tonic()),
        known.scale());
  }

  private Pitch rename(Pitch pitch) {
    Pitch named = pitch(MidiPitch.of(pitch.hz()));
    return new Pitch(pitch.hz(), named.name(), named.cents());
  }
}
