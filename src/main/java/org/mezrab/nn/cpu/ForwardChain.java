package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;

/**
 * A network's helpers in a row, up to its loss. Each thread takes one example at a time through all
 * of them, so its values stay in the cache and the threads meet only once a batch. An instance is
 * not thread-safe.
 */
public final class ForwardChain {
  final List<Helper> helpers;

  private final List<LayerSpec> layers;

  /** For each thread, the output of each helper for one example. */
  private final List<List<FloatBuffer>> lanes = new ArrayList<>();

  private int frames;

  /** For these layers, of which the last is the loss. */
  public ForwardChain(List<LayerSpec> layers) {
    this.layers = layers.subList(0, layers.size() - 1);
    helpers = this.layers.stream().map(Helper::of).toList();
  }

  /** Takes a copy of all the network's weights. */
  public void load(FloatBuffer weights) {
    for (int i = 0; i < helpers.size(); i++) {
      helpers.get(i).load(ofLayer(weights, i));
    }
  }

  /** What enters the loss at inference, for an input of [batch, frames, inputs]. */
  public float[] logits(float[] input, int batch, int frameCount) {
    int shards = Math.min(Workers.COUNT, batch);
    prepare(frameCount, shards);
    int inputSize = frames * layers.get(0).inputs();
    int outputSize = frames * layers.get(layers.size() - 1).outputs();
    float[] logits = new float[batch * outputSize];
    List<Step> passes = Collections.nCopies(helpers.size(), Step.INFERENCE);
    AtomicInteger next = new AtomicInteger();
    Workers.run(
        shards,
        lane -> {
          for (int i = next.getAndIncrement(); i < batch; i = next.getAndIncrement()) {
            FloatBuffer features = FloatBuffer.wrap(input).slice(i * inputSize, inputSize);
            forward(lane, i, features, passes).get(0, logits, i * outputSize, outputSize);
          }
        });
    return logits;
  }

  /** Makes sure of so many lanes for examples of this length. */
  void prepare(int frameCount, int count) {
    if (frameCount != frames) {
      lanes.clear();
      frames = frameCount;
    }
    while (lanes.size() < count) {
      lanes.add(
          layers.stream().map(layer -> FloatBuffer.allocate(frames * layer.outputs())).toList());
    }
    helpers.forEach(helper -> helper.prepareLanes(frames, count));
  }

  /** Takes one example of a batch through all the helpers, and gives the last one's output. */
  FloatBuffer forward(int lane, int example, FloatBuffer features, List<Step> passes) {
    FloatBuffer values = features;
    for (int i = 0; i < helpers.size(); i++) {
      helpers.get(i).forwardExample(lane, example, values, output(lane, i), passes.get(i));
      values = output(lane, i);
    }
    return values;
  }

  /** Where a lane keeps the output of a layer. */
  FloatBuffer output(int lane, int layer) {
    return lanes.get(lane).get(layer);
  }

  /** One layer's part of the weights, or of their gradients. */
  FloatBuffer ofLayer(FloatBuffer all, int layer) {
    return all.slice(LayerSpec.start(layers, layer), (int) layers.get(layer).size());
  }
}
