package org.mezrab.eval;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.IntStream;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.config.Config;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Json;
import org.mezrab.io.Parallel;
import org.mezrab.nn.Network;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.tasks.Tasks;

/**
 * Prints, as JSON, the windows a second of ONNX Runtime on Mezrab's export, at the better of one
 * thread and one for each core. Run by {@code eval/speed.sh}.
 */
public final class OnnxRuntimeRate {
  private static final int BATCH = 16;
  private static final int FRAMES = 108;

  private OnnxRuntimeRate() {}

  /** Arguments: a chord config, and the seconds to measure for. */
  public static void main(String[] args) throws OrtException {
    Config config = Tasks.CONFIGS.read(Path.of(args[0]), Map.of());
    Network network =
        Network.initial(config.sections(ChordConfig.class).model().build(Vocabulary.LARGE), 1);
    byte[] graph = NetworkOnnx.graph(network, FRAMES, "probabilities").toBytes();
    SeededRandom random = new SeededRandom(1);
    FloatBuffer features = FloatBuffer.allocate(BATCH * FRAMES * network.inputs());
    IntStream.range(0, features.capacity()).forEach(i -> features.put(i, random.noise()));
    OrtEnvironment runtime = OrtEnvironment.getEnvironment();
    double best = 0;
    for (int threads : new int[] {1, Parallel.threads()}) {
      try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
        options.setIntraOpNumThreads(threads);
        try (OrtSession session = runtime.createSession(graph, options);
            OnnxTensor input =
                OnnxTensor.createTensor(
                    runtime, features, new long[] {BATCH, FRAMES, network.inputs()})) {
          best =
              Math.max(
                  best,
                  BATCH
                      * NetworkRates.rate(() -> run(session, input), Double.parseDouble(args[1])));
        }
      }
    }
    System.out.println(Json.object().put("infer", best));
  }

  private static void run(OrtSession session, OnnxTensor input) {
    try {
      session.run(Map.of("features", input)).close();
    } catch (OrtException e) {
      throw new IllegalStateException(e);
    }
  }
}
