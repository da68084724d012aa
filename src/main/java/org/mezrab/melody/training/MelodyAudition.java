package org.mezrab.melody.training;

import java.util.function.Function;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;

/** Compares a recording's labelled pitch with the pitch that a model hears. */
record MelodyAudition(MelodyModel model) implements Function<Example, Audition> {
  /** Every other frame of a pitch track is enough. */
  private static final int STRIDE = 2;

  private static final Audition.Kind PITCHES =
      new Audition.Kind(STRIDE * PitchTrack.STEP, /* hasOctaves= */ true, /* leastShift= */ 0.05);

  @Override
  public Audition apply(Example example) {
    if (MelodySetup.isBand(example)) {
      return new Audition(PITCHES, Audition.blank(0), Audition.blank(0));
    }
    PitchTrack heard = model.track(AudioFiles.source(example.file(), Feedback.NONE));
    return new Audition(
        PITCHES, pitches(MelodySetup.labels(example, Feedback.NONE).track()), pitches(heard));
  }

  private static float[] pitches(PitchTrack track) {
    float[] pitches = new float[track.keys().length / STRIDE];
    for (int frame = 0; frame < pitches.length; frame++) {
      float key = track.keys()[STRIDE * frame];
      pitches[frame] = key > 0 ? key : Audition.NOTHING;
    }
    return pitches;
  }
}
