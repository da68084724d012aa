package org.mezrab.train.data;

import java.util.function.Supplier;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;

/**
 * A data set's samples, among which others go over what the base model knew.
 *
 * @param share of the samples that are rehearsed; a pass grows so that it still has all its own
 */
public record Rehearsal(Samples own, Samples rehearsed, double share) implements Samples {
  /** Some samples, among which a share of others hold a network near its present answers. */
  public static Samples distilling(
      Samples own, Supplier<Samples> others, Network teacher, double share) {
    return share > 0
        ? new Rehearsal(own, new Distilled(others.get(), new Predictor(teacher)), share)
        : own;
  }

  @Override
  public long size() {
    return Math.round(own.size() / (1 - share));
  }

  @Override
  public int frames() {
    return own.frames();
  }

  @Override
  public Sample sample(long index, SeededRandom random) {
    return index < own.size()
        ? own.sample(index, random)
        : rehearsed.sample(random.below(rehearsed.size()), random);
  }
}
