package org.mezrab.dastgah.training;

import java.util.stream.IntStream;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.train.data.Samples;

/**
 * Melodies whose right answer is drawn from a teacher's probabilities, with no margin. On average
 * the loss is then the cross-entropy with that teacher, which holds a network near it.
 *
 * @param teacher its classes are the first of the samples'
 */
record DistilledMelodies(Samples samples, Predictor teacher) implements Samples {
  /** Only 0 marks a right pair. */
  private static final float NO_MARGIN = 1e-6f;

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
    HingeSpec loss = (HingeSpec) teacher.network().loss();
    float[] scores = teacher.logits(sample.features().values(), 1, frames());
    int pair =
        random.weighted(
            Vectors.softmax(
                IntStream.range(0, scores.length)
                    .mapToDouble(i -> scores[i] / loss.softness())
                    .toArray()));
    float[] margins = sample.labels().values();
    int classes = sample.labels().columns();
    for (int i = 0; i < margins.length; i++) {
      margins[i] = i % classes < loss.classes() ? NO_MARGIN : 1;
    }
    margins[pair / loss.classes() * classes + pair % loss.classes()] = 0;
    return sample;
  }
}
