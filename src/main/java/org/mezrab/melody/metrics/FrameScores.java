package org.mezrab.melody.metrics;

import org.mezrab.dsp.MidiPitch;
import org.mezrab.melody.features.PitchSeries;

/**
 * The scores of {@code mir_eval.melody}, with its defaults: the estimate is resampled to the
 * reference's times, and a pitch is right within 50 cents.
 */
final class FrameScores {
  static final String FALSE_ALARM = "Voicing False Alarm";

  private static final double TOLERANCE_KEYS = 0.5;

  /** Times nearer than this many seconds are the same. */
  private static final double SAME_TIME = 1e-9;

  private int voiced;
  private int unvoiced;
  private int recalled;
  private int falseAlarms;
  private int rightPitch;
  private int rightChroma;
  private int rightAndVoiced;

  private FrameScores() {}

  /** Adds one file's scores to its tally. */
  static void add(Tally tally, PitchSeries reference, PitchSeries estimate) {
    FrameScores counts = new FrameScores();
    if (reference.size() > 0) {
      counts.compare(reference, estimate);
    }
    tally.add("Voicing Recall", counts.recalled, counts.voiced, /* ifNone= */ 1);
    tally.add(FALSE_ALARM, counts.falseAlarms, counts.unvoiced, 0);
    tally.add("Raw Pitch Accuracy", counts.rightPitch, counts.voiced, 0);
    tally.add("Raw Chroma Accuracy", counts.rightChroma, counts.voiced, 0);
    int right = counts.rightAndVoiced + counts.unvoiced - counts.falseAlarms;
    tally.add(MelodyMetrics.FRAMES, right, counts.voiced + counts.unvoiced, 0);
  }

  /** A series that starts late is taken to have its first value at time 0 as well. */
  private void compare(PitchSeries reference, PitchSeries estimate) {
    double end = reference.time(reference.size() - 1);
    if (reference.time(0) > 0) {
      count(reference.hz(0), estimate.size() == 0 ? 0 : estimate.hz(0));
    }
    int before = 0;
    for (int frame = 0; frame < reference.size(); frame++) {
      double time = reference.time(frame);
      while (before + 1 < estimate.size() && estimate.time(before + 1) <= time + SAME_TIME) {
        before++;
      }
      count(reference.hz(frame), estimate.size() == 0 ? 0 : at(estimate, before, time, end));
    }
  }

  /**
   * The estimate at a time, from the frame before it: that frame's voicing, and its pitch on the
   * way to the next. An estimate that stops early holds its last value until the reference's end.
   */
  private static double at(PitchSeries estimate, int before, double time, double end) {
    double hz = estimate.hz(before);
    double since = time - estimate.time(before);
    if (before + 1 == estimate.size()) {
      return time == end && since > SAME_TIME ? 0 : hz;
    }
    double next = estimate.hz(before + 1);
    if (hz == 0 || next == 0 || since <= 0) {
      return hz;
    }
    double share = since / (estimate.time(before + 1) - estimate.time(before));
    return hz * Math.pow(Math.abs(next / hz), share);
  }

  private void count(double reference, double estimate) {
    if (reference <= 0) {
      unvoiced++;
      falseAlarms += estimate > 0 ? 1 : 0;
      return;
    }
    voiced++;
    recalled += estimate > 0 ? 1 : 0;
    if (estimate != 0) {
      double error = MidiPitch.of(Math.abs(estimate)) - MidiPitch.of(reference);
      boolean right = Math.abs(error) < TOLERANCE_KEYS;
      rightPitch += right ? 1 : 0;
      rightChroma += Math.abs(MidiPitch.fold(error)) < TOLERANCE_KEYS ? 1 : 0;
      rightAndVoiced += right && estimate > 0 ? 1 : 0;
    }
  }
}
