package org.mezrab.nn.cpu;

import java.lang.ref.Reference;
import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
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
  private final List<LayerSpec> layers;
  private final int frozen;
  private final List<Helper> helpers;
  private final List<Lane> lanes = new ArrayList<>();
  private int frames;

  /**
   * One thread's example.
   *
   * @param values the input of each layer, the loss included; on the way back, its gradient
   */
  private record Lane(List<FloatBuffer> values, CrossEntropyHelper loss) {}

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
    this.layers = layers;
    this.frozen = frozen;
    helpers = layers.subList(0, layers.size() - 1).stream().map(Helper::of).toList();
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
    prepare(ArrayHelper.floats(weights), (int) batch.features.size(1), shards);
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
            FloatBuffer logits = forward(shard, example, part(features, example, examples), passes);
            CrossEntropyHelper loss = lanes.get(shard).loss;
            losses[example] =
                Arrays.stream(loss.losses(logits, part(labels, example, examples), shares, logits))
                    .sum();
            backward(shard, example, passes);
          }
        });
    for (int i = frozen; i < helpers.size(); i++) {
      helpers.get(i).storeGradients(shards, ofLayer(ArrayHelper.floats(gradients), i));
    }
    return Arrays.stream(losses).sum();
  }

  private void prepare(FloatBuffer weights, int frameCount, int shards) {
    if (frameCount != frames) {
      lanes.clear();
      frames = frameCount;
    }
    while (lanes.size() < shards) {
      lanes.add(
          new Lane(
              layers.stream().map(layer -> FloatBuffer.allocate(frames * layer.inputs())).toList(),
              new CrossEntropyHelper((CrossEntropySpec) layers.get(helpers.size()))));
    }
    for (int i = 0; i < helpers.size(); i++) {
      helpers.get(i).load(ofLayer(weights, i));
      helpers.get(i).prepareLanes(frames, shards);
      if (i >= frozen) {
        helpers.get(i).prepareGradients(shards, i > frozen);
      }
    }
  }

  private FloatBuffer forward(int lane, int example, FloatBuffer features, List<Step> passes) {
    List<FloatBuffer> values = lanes.get(lane).values;
    for (int i = 0; i < helpers.size(); i++) {
      helpers
          .get(i)
          .forwardExample(
              lane, example, i == 0 ? features : values.get(i), values.get(i + 1), passes.get(i));
    }
    return values.get(helpers.size());
  }

  private void backward(int lane, int example, List<Step> passes) {
    List<FloatBuffer> values = lanes.get(lane).values;
    for (int i = helpers.size() - 1; i >= frozen; i--) {
      helpers
          .get(i)
          .backwardExample(
              lane, example, values.get(i + 1), i > frozen ? values.get(i) : null, passes.get(i));
    }
  }

  private static FloatBuffer part(FloatBuffer whole, int index, int parts) {
    int size = whole.limit() / parts;
    return whole.slice(index * size, size);
  }

  private FloatBuffer ofLayer(FloatBuffer all, int layer) {
    return all.slice(LayerSpec.start(layers, layer), (int) layers.get(layer).size());
  }
}
