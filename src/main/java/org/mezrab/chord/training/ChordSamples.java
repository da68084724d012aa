package org.mezrab.chord.training;

import java.util.Iterator;
import org.mezrab.chord.datavec.ChordRecordReader;
import org.mezrab.chord.datavec.TrainingAccess;
import org.mezrab.chord.datavec.WindowTransform;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.train.data.Samples;
import org.nd4j.linalg.dataset.DataSet;

/** Augmented windows, which reach the network through a {@link ChordRecordReader}. */
record ChordSamples(WindowSet windows, WindowTransform steps, Encoding encoding)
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
    return encoding.sample(TrainingAccess.apply(steps, windows.get(index), random));
  }

  @Override
  public Iterator<DataSet> batches(int batchSize, long seed, long step) {
    ChordRecordReader reader = TrainingAccess.reader(windows, encoding, steps, seed);
    reader.seek(step * batchSize);
    return reader.iterator(batchSize);
  }
}
