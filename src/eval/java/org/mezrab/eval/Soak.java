package org.mezrab.eval;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.Numbers;
import org.mezrab.nn.Optimiser;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Batches;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.learning.config.Adam;

/**
 * Trains through the real pipeline, and prints the time spent waiting for batches and the resident
 * memory. Run by {@code eval/speed.sh soak}, on Linux.
 */
public final class Soak {
  private Soak() {}

  /** Arguments: a config, its data, and the number of steps. */
  public static void main(String[] args) throws IOException {
    Config config =
        Tasks.CONFIGS.read(Path.of(args[0]), Map.of("data", args[1], "training.batch_size", "4"));
    TrainingSetup<?> setup =
        Tasks.trainer(config.with("split.validation", 0), Feedback.NONE).setUp();
    MultiLayerNetwork net = setup.model().network().open(new Adam(1e-3), 0, 0, 1, DataType.FLOAT);
    Optimiser optimiser = new Optimiser(net, setup.model().network().layers(), 0);
    int steps = Integer.parseInt(args[2]);
    long waiting = 0;
    long start = System.nanoTime();
    try (Batches batches =
        new Batches(setup.samples(), config.run().training().batchSize(), 1, 0)) {
      for (int step = 1; step <= steps; step++) {
        long asked = System.nanoTime();
        DataSet batch = batches.next();
        waiting += System.nanoTime() - asked;
        optimiser.fit(batch);
        if (step % (steps / 10) == 0) {
          String resident =
              Files.readAllLines(Path.of("/proc/self/status")).stream()
                  .filter(line -> line.startsWith("VmRSS"))
                  .findFirst()
                  .orElseThrow();
          System.out.println(
              "step "
                  + step
                  + ": "
                  + resident
                  + ", waiting "
                  + Numbers.percent((double) waiting / (System.nanoTime() - start))
                  + "%");
        }
      }
    }
  }
}
