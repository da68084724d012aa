package org.mezrab.nn.cpu;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * The gradients of a whole network under cross-entropy, in the memory of ND4J's CPU arrays. Each
 * thread takes one example at a time forward through all the layers and back. Where the weights are
 * few and the activations many, these then stay in the cache, and threads meet only once a step.
 */
public final class ExampleChain {
  private final int frozen;
  private final ForwardChain chain;
  private final List<Helper> helpers;

  /** One for each thread. */
  private final List<CrossEntropyHelper> entropies;

  /**
   * A batch, in C order with no gaps.
   *
   * @param features [batch, frames, inputs]
   * @param labels [batch, frames, outputs]
   * @param frameWeights each frame's share of the loss, [batch × frames, 1]
   */
  public record Batch(INDArray features, INDArray labels, INDArray frameWeights) {}

  /** For these layers, of which so many are frozen. It is not thread-safe. */
  public ExampleChain(List<LayerSpec> layers, int frozen) {
    this.frozen = frozen;
    chain = new ForwardChain(layers);
    helpers = chain.helpers;
    CrossEntropySpec loss = (CrossEntropySpec) layers.get(helpers.size());
    entropies = Stream.generate(() -> new CrossEntropyHelper(loss)).limit(Workers.COUNT).toList();
  }

  /**
   * Fills the gradients of the layers that learn, and returns the loss.
   *
   * @param steps the pass of each layer, by its index
   */
  public double differentiate(
      INDArray weights, Batch batch, IntFunction<Step> steps, INDArray gradients) {
    try {
      return run(weights, batch, steps, gradients);
    } finally {
      Reference.reachabilityFence(batch);
    }
  }

  private double run(INDArray weights, Batch batch, IntFunction<Step> steps, INDArray gradients) {
    int examples = (int) batch.features.size(0);
    int shards = Math.min(Workers.COUNT, examples);
    int frames = (int) batch.features.size(1);
    chain.load(ArrayHelper.floats(weights));
    chain.prepare(frames, shards);
    for (int i = frozen; i < helpers.size(); i++) {
      helpers.get(i).prepareGradients(shards, i > frozen);
    }
    List<Step> passes =
        IntStream.range(0, helpers.size())
            .mapToObj(i -> i < frozen ? Step.INFERENCE : steps.apply(i))
            .toList();
    FloatBuffer features = ArrayHelper.floats(batch.features);
    FloatBuffer labels = ArrayHelper.floats(batch.labels);
    FloatBuffer frameWeights = ArrayHelper.floats(batch.frameWeights);
    double[] losses = new double[examples];
    Workers.run(
        shards,
        shard -> {
          helpers.stream().skip(frozen).forEach(helper -> helper.clearGradients(shard));
          for (int example = shard * examples / shards;
              example < (shard + 1) * examples / shards;
              example++) {
            float[] shares = new float[frames];
            frameWeights.get(example * frames, shares);
            FloatBuffer logits =
                chain.forward(shard, example, part(features, example, examples), passes);
            CrossEntropyHelper loss = entropies.get(shard);
            losses[example] =
                Arrays.stream(loss.losses(logits, part(labels, example, examples), shares, logits))
                    .sum();
            backward(shard, example, passes);
          }
        });
    for (int i = frozen; i < helpers.size(); i++) {
      helpers.get(i).storeGradients(shards, chain.ofLayer(ArrayHelper.floats(gradients), i));
    }
    return Arrays.stream(losses).sum();
  }

  /** On the way back, each layer's output gives way to its gradient. */
  private void backward(int lane, int example, List<Step> passes) {
    for (int i = helpers.size() - 1; i >= frozen; i--) {
      FloatBuffer inputGradient = i > frozen ? chain.output(lane, i - 1) : null;
      helpers
          .get(i)
          .backwardExample(lane, example, chain.output(lane, i), inputGradient, passes.get(i));
    }
  }

  private static FloatBuffer part(FloatBuffer whole, int index, int parts) {
    int size = whole.limit() / parts;
    return whole.slice(index * size, size);
  }
}
