package org.mezrab.onset.training;

import java.util.function.Function;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.metrics.OnsetMetrics;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Example;

/** Compares a recording's labelled onsets with the strokes that a model hears. */
record OnsetAudition(OnsetModel model) implements Function<Example, Audition> {
  private static final Audition.Kind ONSETS =
      new Audition.Kind(0.01, /* hasOctaves= */ false, OnsetMetrics.TOLERANCE);

  /** A stroke agrees with a label within this many frames. */
  private static final int NEAR = 3;

  /**
   * A faint stroke serves here, since labels may mark the soft beginnings of bowed or sung notes.
   */
  private static final double FAINT = 0.1;

  @Override
  public Audition apply(Example example) {
    float[] curve = model.curve(AudioFiles.source(example.file(), Feedback.NONE));
    int frames = frame(curve.length * OnsetFeatures.STEP);
    double[] labels = OnsetFiles.read(example.labelFile(), example.annotation(), Feedback.NONE);
    return new Audition(
        ONSETS,
        marks(labels, 0, frames),
        marks(OnsetModel.strokeTimes(curve, FAINT), NEAR, frames));
  }

  private static float[] marks(double[] times, int reach, int frames) {
    float[] marks = Audition.blank(frames);
    for (double time : times) {
      for (int frame = Math.max(0, frame(time) - reach);
          frame <= Math.min(frames - 1, frame(time) + reach);
          frame++) {
        marks[frame] = 0;
      }
    }
    return marks;
  }

  private static int frame(double seconds) {
    return (int) Math.round(seconds / ONSETS.step());
  }
}
