package org.mezrab.nn;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.deeplearning4j.nn.conf.MultiLayerConfiguration;
import org.deeplearning4j.nn.conf.NeuralNetConfiguration;
import org.deeplearning4j.nn.conf.layers.Layer;
import org.deeplearning4j.nn.conf.layers.misc.FrozenLayer;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Checks;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.layers.SpecLayer;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.mezrab.nn.spec.Param;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.learning.config.IUpdater;
import org.nd4j.linalg.learning.config.NoOp;

/** A network's layers and weights as an immutable value, which needs no ND4J until it is opened. */
public final class Network {
  private final List<LayerSpec> layers;
  private final float[] weights;

  /** The weights lie layer after layer. The array is taken over, not copied. */
  public Network(List<LayerSpec> layers, float[] weights) {
    Checks.that(size(layers) == weights.length, "the weights do not fit the layers");
    for (int i = 0; i < layers.size(); i++) {
      Checks.that(
          layers.get(i) instanceof LossSpec == (i == layers.size() - 1),
          "the last layer, and no other, should be a loss");
      Checks.that(
          i == 0 || layers.get(i - 1).outputs() == layers.get(i).inputs(),
          "layer " + i + " does not fit the one before");
    }
    Checks.that(layers.size() > 1, "there are no layers");
    this.layers = List.copyOf(layers);
    this.weights = weights;
  }

  /** A network with random weights. */
  public static Network initial(List<LayerSpec> layers, long seed) {
    if (size(layers) > Limits.TENSOR_VALUES) {
      throw new InputException(
          "the network would have more than the limit of " + Limits.TENSOR_VALUES + " weights");
    }
    SeededRandom random = new SeededRandom(seed);
    FloatBuffer weights = FloatBuffer.allocate((int) size(layers));
    for (Param param : layers.stream().flatMap(layer -> layer.params().stream()).toList()) {
      for (long i = 0; i < param.size(); i++) {
        weights.put((float) (param.mean() + random.normal(param.deviation())));
      }
    }
    return new Network(layers, weights.array());
  }

  /** The number of weights in some layers. */
  public static long size(List<LayerSpec> layers) {
    return layers.stream().mapToLong(LayerSpec::size).sum();
  }

  public List<LayerSpec> layers() {
    return layers;
  }

  /** The last layer. */
  public LossSpec loss() {
    return (LossSpec) layers.get(layers.size() - 1);
  }

  /** Values in a frame of the input. */
  public int inputs() {
    return layers.get(0).inputs();
  }

  /** How many frames on each side of its own the convolutions let an output hear. */
  public int context() {
    int frames = 0;
    for (LayerSpec layer : layers) {
      if (layer instanceof FrameSpec frame) {
        frames += frame.kernel() / 2;
      } else if (layer instanceof ConvSpec conv) {
        frames += conv.reach();
      }
    }
    return frames;
  }

  /** A copy of all the weights. */
  public float[] weights() {
    return weights.clone();
  }

  /** A copy of one layer's weights. */
  public float[] weights(int layer) {
    return Arrays.copyOfRange(weights, offset(layer), offset(layer + 1));
  }

  /** A copy of one named array of a layer. */
  public float[] weights(int layer, Param param) {
    int from = offset(layer) + layers.get(layer).offset(param.name());
    return Arrays.copyOfRange(weights, from, from + (int) param.size());
  }

  private Network with(int layer, float[] values) {
    float[] copy = weights();
    System.arraycopy(values, 0, copy, offset(layer), offset(layer + 1) - offset(layer));
    return new Network(layers, copy);
  }

  /** This network with its weights moved a share of the way to those of another with its layers. */
  public Network towards(Network other, double share) {
    float[] blend = weights();
    for (int i = 0; i < blend.length; i++) {
      blend[i] += (float) share * (other.weights[i] - blend[i]);
    }
    return new Network(layers, blend);
  }

  /** This network's layers with the present weights of an opened copy. */
  public Network with(MultiLayerNetwork opened) {
    return new Network(layers, Nd4jArrays.floats(opened.params()));
  }

  /**
   * This network with its last two layers, a dense one and the loss, replaced.
   *
   * @param ancestor for each new output, the old one whose weights it starts from, or -1 to start
   *     near zero
   */
  public Network withHead(List<LayerSpec> head, IntUnaryOperator ancestor, long seed) {
    int top = layers.size() - 2;
    Network fresh =
        initial(Stream.concat(layers.stream().limit(top), head.stream()).toList(), seed);
    float[] values = fresh.weights(top);
    Vectors.scale(values, 0.1);
    if (layers.get(top) instanceof FrameSpec old
        && head.get(0) instanceof FrameSpec next
        && old.kernel() == next.kernel()) {
      float[] full = old.expand(weights(top));
      int[] sharing = next.sharing();
      int[] ancestors = IntStream.range(0, next.outputs()).map(ancestor).toArray();
      for (int i = 0; i < sharing.length; i++) {
        if (ancestors[i % ancestors.length] >= 0 && sharing[i] < values.length) {
          values[sharing[i]] =
              full[i / ancestors.length * old.outputs() + ancestors[i % ancestors.length]];
        }
      }
    }
    System.arraycopy(weights, 0, fresh.weights, 0, offset(top));
    return fresh.with(top, values);
  }

  private int offset(int layer) {
    return LayerSpec.start(layers, layer);
  }

  /** A DL4J network with these weights, for inference. */
  public MultiLayerNetwork open() {
    return open(new NoOp(), 0, 0, 0, DataType.FLOAT);
  }

  /**
   * A DL4J network with these weights.
   *
   * @param decay decoupled weight decay on the matrices
   * @param frozen how many of the first layers do not learn
   * @param seed decides the dropout of each step
   */
  public MultiLayerNetwork open(
      IUpdater updater, double decay, int frozen, long seed, DataType type) {
    Backend.prepareNd4j();
    MultiLayerConfiguration configuration = configuration(updater, decay, frozen, seed, type);
    // The loss then gives the gradient of its mean, and the updater has nothing to divide.
    configuration.getConfs().forEach(layer -> layer.setMiniBatch(false));
    MultiLayerNetwork network = new MultiLayerNetwork(configuration);
    network.init(Nd4jArrays.of(weights, 1, weights.length).castTo(type), false);
    return network;
  }

  MultiLayerConfiguration configuration(
      IUpdater updater, double decay, int frozen, long seed, DataType type) {
    NeuralNetConfiguration.Builder builder =
        new NeuralNetConfiguration.Builder()
            .seed(seed)
            .dataType(type)
            .updater(updater)
            .activation(org.nd4j.linalg.activations.Activation.IDENTITY);
    NeuralNetConfiguration.ListBuilder list =
        (decay > 0 ? builder.weightDecay(decay) : builder).list();
    for (int i = 0; i < layers.size(); i++) {
      SpecLayer layer = SpecLayer.of(layers.get(i));
      list.layer(i, i < frozen ? new FrozenLayer(layer) : (Layer) layer);
    }
    return list.build();
  }
}
