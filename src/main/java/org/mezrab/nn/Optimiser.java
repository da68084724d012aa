package org.mezrab.nn;

import java.util.List;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.jspecify.annotations.Nullable;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.cpu.ExampleChain;
import org.mezrab.nn.cpu.FusedAdam;
import org.mezrab.nn.layers.SpecLayer;
import org.mezrab.nn.ops.Loss;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Step;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.learning.config.Adam;
import org.nd4j.linalg.learning.regularization.WeightDecay;

/**
 * Takes Adam's steps on a DL4J network. On a CPU its updater, which makes several passes on one
 * thread, gives way to a fused one, and a small network's gradients come from an {@link
 * ExampleChain}. The steps are the same either way.
 */
public final class Optimiser {
  /** More weights than this outgrow the cache, and are better taken a layer at a time. */
  private static final long SMALL_NETWORK = 1 << 20;

  private final MultiLayerNetwork network;
  private final Adam settings;
  private final @Nullable FusedAdam fused;
  private final @Nullable ExampleChain chain;

  /** For a network that {@link Network#open} gave with Adam, and with so many frozen layers. */
  public Optimiser(MultiLayerNetwork network, List<LayerSpec> layers, int frozen) {
    this.network = network;
    SpecLayer lowest = (SpecLayer) network.getLayer(frozen).conf().getLayer();
    settings = (Adam) lowest.getIUpdater();
    // DL4J's builder lists a decay twice, and its updater applies both.
    double decay =
        lowest.getRegularization().stream()
            .mapToDouble(each -> ((WeightDecay) each).getCoeff().valueAt(0, 0))
            .sum();
    fused = Backend.helpersCanReadArrays() ? new FusedAdam(network, layers, frozen, decay) : null;
    boolean small =
        Network.size(layers) <= SMALL_NETWORK
            && layers.get(layers.size() - 1) instanceof CrossEntropySpec;
    chain = fused != null && small ? new ExampleChain(layers, frozen) : null;
    SpecLayer.skipInputGradient(network.getLayer(frozen));
  }

  /** Takes one step, and returns the loss before it. */
  public double fit(DataSet batch) {
    if (fused == null) {
      network.fit(batch);
      return network.score();
    }
    double loss =
        chain == null || batch.getFeaturesMaskArray() != null
            ? byLayers(batch)
            : byExamples(chain, batch);
    fused.step(settings, network.getIterationCount());
    network.setIterationCount(network.getIterationCount() + 1);
    return loss;
  }

  private double byLayers(DataSet batch) {
    network.setInput(batch.getFeatures());
    network.setLabels(batch.getLabels());
    network.setLayerMaskArrays(batch.getFeaturesMaskArray(), batch.getLabelsMaskArray());
    network.computeGradientAndScore();
    network.clearLayerMaskArrays();
    network.clearLayersStates();
    return network.score();
  }

  private double byExamples(ExampleChain examples, DataSet batch) {
    if (network.getGradientsViewArray() == null) {
      network.initGradientsView();
    }
    long seed = network.getLayerWiseConfigurations().getConf(0).getSeed();
    try (INDArray frameWeights = Loss.frameWeights(batch.getLabels(), batch.getLabelsMaskArray())) {
      return examples.differentiate(
          network.params(),
          new ExampleChain.Batch(
              Nd4jArrays.packed(batch.getFeatures()),
              Nd4jArrays.packed(batch.getLabels()),
              frameWeights),
          layer -> new Step(true, Step.seedOf(seed, network.getIterationCount(), layer)),
          network.getGradientsViewArray());
    }
  }
}
