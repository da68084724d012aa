package org.mezrab.nn.layers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.deeplearning4j.nn.api.ParamInitializer;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Param;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;

/** Cuts DL4J's flat weight and gradient arrays into the named matrices of a description. */
record SpecParams(LayerSpec spec) implements ParamInitializer {
  @Override
  public long numParams(NeuralNetConfiguration conf) {
    return spec.size();
  }

  @Override
  public long numParams(Layer layer) {
    return spec.size();
  }

  @Override
  public List<String> paramKeys(Layer layer) {
    return spec.params().stream().map(Param::name).toList();
  }

  @Override
  public List<String> weightKeys(Layer layer) {
    return spec.params().stream().filter(param -> param.deviation() > 0).map(Param::name).toList();
  }

  /** The gains of a normalisation are neither weights nor biases, as in DL4J's own layers. */
  @Override
  public List<String> biasKeys(Layer layer) {
    return spec.params().stream().filter(SpecParams::isBias).map(Param::name).toList();
  }

  private static boolean isBias(Param param) {
    return param.deviation() == 0 && param.mean() == 0;
  }

  @Override
  public boolean isWeightParam(Layer layer, String key) {
    return weightKeys(layer).contains(key);
  }

  @Override
  public boolean isBiasParam(Layer layer, String key) {
    return biasKeys(layer).contains(key);
  }

  @Override
  public Map<String, INDArray> init(
      NeuralNetConfiguration conf, INDArray flat, boolean initialise) {
    Map<String, INDArray> views = views(flat);
    for (Param param : spec.params()) {
      conf.addVariable(param.name());
      if (initialise) {
        initialise(
            (SpecLayer) conf.getLayer(), param, Objects.requireNonNull(views.get(param.name())));
      }
    }
    return views;
  }

  /** Matrices and biases start as the configuration says, and gains at 1. */
  private static void initialise(SpecLayer layer, Param param, INDArray view) {
    if (param.deviation() > 0) {
      INDArray values = Nd4j.create(view.dataType(), param.size());
      view.assign(
          layer.getWeightInitFn().init(param.rows(), param.columns(), view.shape(), 'c', values));
    } else {
      view.assign(isBias(param) ? layer.getBiasInit() : param.mean());
    }
  }

  @Override
  public Map<String, INDArray> getGradientsFromFlattened(
      NeuralNetConfiguration conf, INDArray flat) {
    return views(flat);
  }

  /** The named matrices in a layer's weights or gradients. */
  Map<String, INDArray> views(INDArray flat) {
    Map<String, INDArray> views = new LinkedHashMap<>();
    long from = 0;
    for (Param param : spec.params()) {
      views.put(
          param.name(),
          flat.reshape(flat.length())
              .get(NDArrayIndex.interval(from, from + param.size()))
              .reshape('c', param.rows(), param.columns()));
      from += param.size();
    }
    return views;
  }
}
