package org.mezrab.chord.training;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.Segments;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;

/** Compares the roots of a recording's labels with those that a model hears. */
record ChordAudition(ChordModel model) implements Function<Example, Audition> {
  private static final Audition.Kind ROOTS =
      new Audition.Kind(0.1, /* hasOctaves= */ false, /* leastShift= */ 0.3);

  /** A recording that is this many cents off lies between two keys, and labels may name either. */
  private static final double BETWEEN_KEYS = 35;

  @Override
  public Audition apply(Example example) {
    Transcription transcription =
        model.transcribe(example.file(), ChordModel.Options.DEFAULT, Feedback.NONE);
    List<Segment> labels =
        LabelFiles.open(
                example.labelFile(),
                example.annotation(),
                LabelFiles.Kind.CHORDS_FIRST,
                Feedback.NONE)
            .until(transcription.seconds(), Feedback.NONE);
    float[] labelled = roots(labels, transcription.seconds());
    float[] heard = roots(Segments.of(transcription), transcription.seconds());
    if (Math.abs(transcription.tuningCents()) > BETWEEN_KEYS) {
      // From nearly halfway between the two keys, each of them is the nearest semitone.
      for (int frame = 0; frame < heard.length; frame++) {
        double otherKey = heard[frame] + Math.signum(transcription.tuningCents());
        if (MidiPitch.fold(labelled[frame] - otherKey) == 0) {
          heard[frame] = labelled[frame];
        }
      }
    }
    return new Audition(ROOTS, labelled, heard);
  }

  /** The model knows no quarter-tone roots, so those are left out. */
  private static float[] roots(List<Segment> segments, double seconds) {
    float[] roots = Audition.blank(frame(seconds));
    for (Segment segment : segments) {
      int from = Math.min(roots.length, frame(segment.start()));
      int to = Math.min(roots.length, frame(segment.end()));
      Harte.parse(segment.label())
          .filter(chord -> chord.hasRoot() && chord.root() % 2 == 0)
          .ifPresent(chord -> Arrays.fill(roots, from, to, (float) chord.semitone()));
    }
    return roots;
  }

  private static int frame(double seconds) {
    return (int) Math.max(0, Math.round(seconds / ROOTS.step()));
  }
}
