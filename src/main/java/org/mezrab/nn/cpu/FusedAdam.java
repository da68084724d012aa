package org.mezrab.nn.cpu;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.nn.simd.AdamKernel;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Param;
import org.nd4j.linalg.learning.config.Adam;

/**
 * Adam and weight decay in one pass on all cores, in the memory of a DL4J network on ND4J's CPU
 * backend. It does what DL4J's updater would, and keeps its state where that does.
 */
public final class FusedAdam {
  /** Weights that go through the cache at a time. */
  private static final int CHUNK = 2048;

  private final MultiLayerNetwork network;
  private final double decay;
  private final List<Chunk> chunks = new ArrayList<>();

  /** Where the layers that learn begin in the weights, and how many weights they have. */
  private final int first;

  private final int size;

  private record Chunk(int from, int count, boolean decays) {}

  /** For a network of these layers, of which so many are frozen. Only matrices decay. */
  public FusedAdam(MultiLayerNetwork network, List<LayerSpec> layers, int frozen, double decay) {
    this.network = network;
    this.decay = decay;
    first = LayerSpec.start(layers, frozen);
    int at = 0;
    for (Param param :
        layers.stream().skip(frozen).flatMap(layer -> layer.params().stream()).toList()) {
      for (int done = 0; done < param.size(); done += CHUNK) {
        chunks.add(
            new Chunk(
                at + done, (int) Math.min(CHUNK, param.size() - done), param.deviation() > 0));
      }
      at += (int) param.size();
    }
    size = at;
  }

  /** Updates the weights by the network's present gradients. Steps count from 0. */
  public void step(Adam settings, long step) {
    double rate = settings.getLearningRate();
    double corrected =
        rate
            * Math.sqrt(1 - Math.pow(settings.getBeta2(), step + 1.0))
            / (1 - Math.pow(settings.getBeta1(), step + 1.0));
    AdamKernel kernel =
        new AdamKernel(
            (float) corrected,
            (float) settings.getBeta1(),
            (float) settings.getBeta2(),
            (float) settings.getEpsilon());
    FloatBuffer weights = ArrayHelper.floats(network.params());
    FloatBuffer gradients = ArrayHelper.floats(network.getGradientsViewArray());
    FloatBuffer state = ArrayHelper.floats(network.getUpdater().getStateViewArray());
    int shards = Workers.COUNT;
    Workers.run(
        shards,
        shard -> {
          float[] w = new float[CHUNK];
          float[] g = new float[CHUNK];
          float[] means = new float[CHUNK];
          float[] squares = new float[CHUNK];
          for (Chunk chunk :
              chunks.subList(
                  shard * chunks.size() / shards, (shard + 1) * chunks.size() / shards)) {
            weights.get(first + chunk.from, w, 0, chunk.count);
            gradients.get(first + chunk.from, g, 0, chunk.count);
            state
                .get(chunk.from, means, 0, chunk.count)
                .get(size + chunk.from, squares, 0, chunk.count);
            kernel.update(
                w, g, means, squares, chunk.count, chunk.decays ? (float) (rate * decay) : 0);
            weights.put(first + chunk.from, w, 0, chunk.count);
            state
                .put(chunk.from, means, 0, chunk.count)
                .put(size + chunk.from, squares, 0, chunk.count);
          }
        });
  }
}
