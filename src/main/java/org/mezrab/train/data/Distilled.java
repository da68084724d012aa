package org.mezrab.train.data;

import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Matrix;
import org.mezrab.nn.Predictor;

/** Samples whose labels are a teacher's probabilities, which holds a network near that teacher. */
public record Distilled(Samples samples, Predictor teacher) implements Samples {
  @Override
  public long size() {
    return samples.size();
  }

  @Override
  public int frames() {
    return samples.frames();
  }

  @Override
  public Sample sample(long index, SeededRandom random) {
    Sample sample = samples.sample(index, random);
    float[] answers = teacher.probabilities(sample.features().values(), 1, frames());
    return new Sample(
        sample.features(),
        new Matrix(frames(), answers.length / frames(), answers),
        sample.length());
  }
}
