package org.mezrab.eval;

import java.util.concurrent.TimeUnit;
import org.mezrab.nn.simd.ColumnSoftmax;
import org.mezrab.nn.simd.Elementwise;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Panels;
import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.simd.Rows;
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
  private final RowNorm norm = new RowNorm(FRAMES, WIDTH, 1e-6f);
  private final ColumnSoftmax softmax = new ColumnSoftmax();
  private final Panels map = new Panels(3 * WIDTH, WIDTH, Panels.Pattern.DENSE);
  private final float[] deviations = new float[FRAMES];
  private final float[] x = new float[(FRAMES + 2) * WIDTH];
  private final float[] y = new float[FRAMES * WIDTH];
  private final float[] weights = new float[3 * WIDTH * WIDTH];

  /** 10.6 million operations. */
  @Benchmark
  public float[] convolution() {
    gemm.multiply(new Rows(x, 0, WIDTH), FRAMES, map, null, new Rows(y, 0, WIDTH));
    return y;
  }

  /** 10.6 million operations, with the left factor transposed. */
  @Benchmark
  public float[] weightGradient() {
    Rows sums = new Rows(weights, 0, WIDTH);
    gemm.multiplyTransposed(
        new Rows(x, 0, WIDTH),
        new Rows(y, 0, WIDTH),
        new Gemm.Size(3 * WIDTH, FRAMES, WIDTH),
        sums,
        sums);
    return weights;
  }

  @Benchmark
  public float[] softmax() {
    softmax.forward(y, FRAMES, 2 * Gemm.LANES);
    return y;
  }

  @Benchmark
  public float[] dropout() {
    Elementwise.dropout(y, 0, y.length, 1, 0, 0.2f);
    return y;
  }

  @Benchmark
  public float[] normalisation() {
    norm.normalize(x, 0, y, deviations);
    return y;
  }
}
