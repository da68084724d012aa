package org.mezrab.eval;

import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.config.Config;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Json;
import org.mezrab.nn.Network;
import org.mezrab.nn.Optimiser;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.tasks.Tasks;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.learning.config.Adam;

/**
 * Prints, as JSON, windows a second for training and for inference, each as the commands do it. Run
 * by {@code eval/speed.sh}.
 */
public final class NetworkRates {
  private static final int BATCH = 16;
  private static final int FRAMES = 108;

  private NetworkRates() {}

  /** Arguments: a chord config, and the seconds to measure each rate for. */
  public static void main(String[] args) {
    Config config = Tasks.CONFIGS.read(Path.of(args[0]), Map.of());
    double seconds = Double.parseDouble(args[1]);
    Network network =
        Network.initial(config.sections(ChordConfig.class).model().build(Vocabulary.LARGE), 1);
    SeededRandom random = new SeededRandom(1);
    float[] features = new float[BATCH * FRAMES * network.inputs()];
    for (int i = 0; i < features.length; i++) {
      features[i] = random.noise();
    }
    int outputs = network.loss().outputs();
    float[] labels = new float[BATCH * FRAMES * outputs];
    IntStream.range(0, BATCH * FRAMES)
        .forEach(frame -> labels[frame * outputs + random.between(0, 169)] = 1);
    DataSet batch =
        new DataSet(
            Nd4jArrays.of(features, BATCH, FRAMES, network.inputs()),
            Nd4jArrays.of(labels, BATCH, FRAMES, outputs));
    MultiLayerNetwork net = network.open(new Adam(1e-4), 0, 0, 1, DataType.FLOAT);
    Optimiser optimiser = new Optimiser(net, network.layers(), 0);
    double train = BATCH * rate(() -> optimiser.fit(batch), seconds);
    Predictor predictor = new Predictor(network);
    double infer = BATCH * rate(() -> predictor.probabilities(features, BATCH, FRAMES), seconds);
    System.out.println(Json.object().put("train", train).put("infer", infer));
  }

  /** Calls a second, after warming up for as long as it measures. */
  static double rate(Runnable work, double seconds) {
    double rate = 0;
    for (int round = 0; round < 2; round++) {
      long start = System.nanoTime();
      int calls = 0;
      while (System.nanoTime() - start < seconds * 1e9) {
        work.run();
        calls++;
      }
      rate = calls * 1e9 / (System.nanoTime() - start);
    }
    return rate;
  }
}
