package org.mezrab.eval;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.config.Config;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Parallel;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.training.MelodyConfig;
import org.mezrab.nn.Network;
import org.mezrab.nn.Optimiser;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.tasks.Tasks;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.learning.config.Adam;

/**
 * Mezrab's side of the race in {@code eval/race.py}. It stays warm between its turns. Each line of
 * input names some work and the seconds to spend on it, and is answered by the calls a second.
 */
public final class NetworkRates {
  private final Network network;
  private final int batch;
  private final int frames;
  private final float[] features;

  private NetworkRates(Network network, int batch, int frames) {
    this.network = network;
    this.batch = batch;
    this.frames = frames;
    features = noise(batch * frames * network.inputs());
  }

  /** Arguments: a chord or melody config, the batch size, the frames, and an ONNX file to write. */
  public static void main(String[] args) throws IOException {
    Network network = Network.initial(layers(Tasks.CONFIGS.read(Path.of(args[0]), Map.of())), 1);
    int frames = Integer.parseInt(args[2]);
    Files.write(Path.of(args[3]), NetworkOnnx.graph(network, frames, "probabilities").toBytes());
    NetworkRates side = new NetworkRates(network, Integer.parseInt(args[1]), frames);
    Map<String, Runnable> ready = new HashMap<>();
    BufferedReader in =
        new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      String[] words = line.split(" ", -1);
      Runnable work = ready.computeIfAbsent(words[0], side::work);
      System.out.println(rate(work, Double.parseDouble(words[1])));
    }
  }

  private static List<LayerSpec> layers(Config config) {
    return config.run().task().equals(MelodyModel.TASK)
        ? config.sections(MelodyConfig.class).model().build()
        : config.sections(ChordConfig.class).model().build(Vocabulary.LARGE);
  }

  private Runnable work(String name) {
    return switch (name) {
      case "train" -> trainingStep();
      case "infer" -> inference();
      default -> throw new IllegalArgumentException("unknown work: " + name);
    };
  }

  private Runnable inference() {
    Predictor predictor = new Predictor(network);
    return () -> predictor.probabilities(features, batch, frames);
  }

  private Runnable trainingStep() {
    int outputs = network.loss().outputs();
    int classes = ((CrossEntropySpec) network.loss()).groups().get(0);
    float[] labels = new float[batch * frames * outputs];
    SeededRandom random = new SeededRandom(2);
    for (int frame = 0; frame < batch * frames; frame++) {
      labels[frame * outputs + random.between(0, classes - 1)] = 1;
    }
    DataSet data =
        new DataSet(
            Nd4jArrays.of(features, batch, frames, network.inputs()),
            Nd4jArrays.of(labels, batch, frames, outputs));
    MultiLayerNetwork net = network.open(new Adam(1e-4), 0, 0, 1, DataType.FLOAT);
    Optimiser optimiser = new Optimiser(net, network.layers(), 0);
    return () -> optimiser.fit(data);
  }

  private static float[] noise(int count) {
    SeededRandom random = new SeededRandom(1);
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.noise();
    }
    return values;
  }

  /** Calls a second. One thread is timed by its CPU time, which other programs do not lengthen. */
  static double rate(Runnable work, double seconds) {
    LongSupplier clock =
        Parallel.threads() == 1
            ? ManagementFactory.getThreadMXBean()::getCurrentThreadCpuTime
            : System::nanoTime;
    long start = clock.getAsLong();
    int calls = 0;
    while (clock.getAsLong() - start < seconds * 1e9) {
      work.run();
      calls++;
    }
    return calls * 1e9 / (clock.getAsLong() - start);
  }
}
