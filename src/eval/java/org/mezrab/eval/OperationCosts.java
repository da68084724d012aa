package org.mezrab.eval;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.deeplearning4j.util.ModelSerializer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.nativeblas.NativeOps;

/**
 * Prints a training step's ND4J operations, how many of those are copies, and the examples a second
 * in training and inference. It uses DL4J alone, so it runs on any build of Mezrab. Run by {@code
 * eval/operations.sh}.
 */
public final class OperationCosts {
  private static final int BATCH = 16;

  private OperationCosts() {}

  /** Arguments: a network's zip, its inputs, frames, and the seconds to train for. */
  public static void main(String[] args) throws IOException, ReflectiveOperationException {
    MultiLayerNetwork network = ModelSerializer.restoreMultiLayerNetwork(new File(args[0]));
    // As in Mezrab's own training, where the loss averages over the batch and the updater does not.
    network.getLayerWiseConfigurations().getConfs().forEach(layer -> layer.setMiniBatch(false));
    network.conf().setMiniBatch(false);
    Nd4j.getRandom().setSeed(1);
    INDArray features =
        Nd4j.rand(DataType.FLOAT, BATCH, Long.parseLong(args[2]), Long.parseLong(args[1]));
    INDArray labels = Nd4j.rand(network.output(features)).gt(0.99).castTo(DataType.FLOAT);
    DataSet batch = new DataSet(features, labels, null, Nd4j.ones(BATCH, features.size(1)));
    double seconds = Double.parseDouble(args[3]);
    double train = BATCH * rate(() -> network.fit(batch), seconds);
    double infer = BATCH * rate(() -> network.output(features).close(), seconds / 3);

    AtomicLong operations = new AtomicLong();
    AtomicLong copies = new AtomicLong();
    count(operations, copies);
    network.fit(batch);
    System.out.printf(Locale.ROOT, "%s %s %.2f %.2f%n", operations, copies, train, infer);
  }

  /** Calls a second, by the fastest call: other work on the machine can only slow one down. */
  private static double rate(Runnable work, double seconds) {
    long fastest = Long.MAX_VALUE;
    long end = System.nanoTime() + (long) (seconds * 1e9);
    for (int calls = 0; calls < 3 || System.nanoTime() < end; calls++) {
      long start = System.nanoTime();
      work.run();
      fastest = Math.min(fastest, System.nanoTime() - start);
    }
    return 1e9 / fastest;
  }

  /** Counts the executioner's calls of native operations. Assignments and concats are copies. */
  private static void count(AtomicLong operations, AtomicLong copies)
      throws ReflectiveOperationException {
    Field natives = Nd4j.getExecutioner().getClass().getDeclaredField("loop");
    natives.setAccessible(true);
    Object real = natives.get(Nd4j.getExecutioner());
    Long concat = Nd4j.getExecutioner().getCustomOperations().get("concat").getHash();
    InvocationHandler counter =
        (proxy, method, args) -> {
          if (method.getName().startsWith("exec")) {
            operations.incrementAndGet();
            if (method.getName().equals("execTransformAny") || concat.equals(args[1])) {
              copies.incrementAndGet();
            }
          }
          return method.invoke(real, args);
        };
    natives.set(
        Nd4j.getExecutioner(),
        Proxy.newProxyInstance(
            NativeOps.class.getClassLoader(), new Class<?>[] {NativeOps.class}, counter));
  }
}
