package org.mezrab.chord.training;

import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.train.data.Samples;

/** Augmented windows. */
record ChordSamples(WindowSet windows, AugmentationSteps steps, Encoding encoding)
    implements Samples {
  @Override
  public long size() {
    return windows.size();
  }

  @Override
  public int frames() {
    return encoding.frontEnd().features().window();
  }

  @Override
  public Sample sample(long index, SeededRandom random) {
    return encoding.sample(steps.apply(windows.get(index), random));
  }
}
