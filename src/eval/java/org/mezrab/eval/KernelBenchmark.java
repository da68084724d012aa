package org.mezrab.eval;

import java.util.concurrent.TimeUnit;
import org.mezrab.nn.simd.ColumnSoftmax;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.RowNorm;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The kernels at the published BTC's sizes, on one core. {@code eval/speed.sh kernels} runs it. */
@State(Scope.Thread)
@Fork(value = 1, jvmArgsAppend = "@jvm.options")
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class KernelBenchmark {
  private static final int FRAMES = 108;
  private static final int WIDTH = 128;

  private final Gemm gemm = new Gemm();
  private final RowNorm norm = new RowNorm(WIDTH);
  private final float[] x = new float[(FRAMES + 2) * WIDTH];
  private final float[] y = new float[FRAMES * WIDTH];
  private final float[] weights = new float[3 * WIDTH * WIDTH];

  /** 10.6 million operations. */
  @Benchmark
  public float[] convolution() {
    gemm.left(x, 0, WIDTH, 1).right(weights, 0, WIDTH).addTo(y, 0, WIDTH, FRAMES, WIDTH, 3 * WIDTH);
    return y;
  }

  /** 10.6 million operations, with the left factor transposed. */
  @Benchmark
  public float[] weightGradient() {
    gemm.left(x, 0, 1, WIDTH).right(y, 0, WIDTH).addTo(weights, 0, WIDTH, 3 * WIDTH, WIDTH, FRAMES);
    return weights;
  }

  @Benchmark
  public float[] softmax() {
    ColumnSoftmax.forward(y, FRAMES, 2 * Gemm.LANES);
    return y;
  }

  @Benchmark
  public float[] dropout() {
    Elementwise.dropout(y, 0, y.length, 1, 0, 0.2f);
    return y;
  }

  @Benchmark
  public float rowSums() {
    float total = 0;
    for (int frame = 0; frame < FRAMES; frame++) {
      total += norm.sum(x, frame * WIDTH);
    }
    return total;
  }
}
