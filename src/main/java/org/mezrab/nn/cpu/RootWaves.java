package org.mezrab.nn.cpu;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.nn.simd.Gemm;
import org.mezrab.nn.simd.Rows;

/**
 * The real Fourier transform round the 12 roots. Its waves are the constant, then a cosine and a
 * sine for each frequency from 1 to 5, and last the one that alternates. They are orthonormal, so
 * the way back is the transpose.
 *
 * <p>Values that lie as [groups, 12, run] become planes of [groups, run], one for each wave or for
 * each {@link Pair}. An instance serves one thread.
 */
final class RootWaves {
  static final int ROOTS = 12;

  /** The value of the constant wave. */
  static final float LEVEL = (float) wave(0, 0);

  /** The pairs of an input's wave and an output's that a circular convolution joins. */
  static final List<Pair> PAIRS = pairs();

  /** For a signal: [waves, roots]. */
  private static final float[] WAVES = table(ROOTS, RootWaves::wave);

  /** For a filter: [pairs, intervals]. */
  private static final float[] SHARES = table(PAIRS.size(), RootWaves::share);

  private final Gemm gemm;
  private final float[] matrix;
  private final int groups;
  private final int run;

  /** The values with the root first: [12, groups, run]. */
  private final float[] byRoot;

  /** Two waves of one frequency. */
  record Pair(int input, int output) {}

  private interface Entry {
    double at(int plane, int root);
  }

  private RootWaves(Gemm gemm, float[] matrix, int groups, int run) {
    this.gemm = gemm;
    this.matrix = matrix;
    this.groups = groups;
    this.run = run;
    byRoot = new float[ROOTS * groups * run];
  }

  /** The transform of a layer's input or output, with a plane for each wave. */
  static RootWaves ofSignal(Gemm gemm, int groups, int run) {
    return new RootWaves(gemm, WAVES, groups, run);
  }

  /** The transform of weights that go by interval, with a plane for each pair. */
  static RootWaves ofFilter(Gemm gemm, int groups, int run) {
    return new RootWaves(gemm, SHARES, groups, run);
  }

  private static int frequency(int wave) {
    return (wave + 1) / 2;
  }

  private static double wave(int wave, int root) {
    double angle = 2 * Math.PI * frequency(wave) * root / ROOTS;
    if (wave == 0 || wave == ROOTS - 1) {
      return StrictMath.cos(angle) / Math.sqrt(ROOTS);
    }
    return (wave % 2 == 1 ? StrictMath.cos(angle) : StrictMath.sin(angle)) / Math.sqrt(ROOTS / 2.0);
  }

  private static List<Pair> pairs() {
    List<Pair> pairs = new ArrayList<>();
    for (int output = 0; output < ROOTS; output++) {
      for (int input = 0; input < ROOTS; input++) {
        if (frequency(input) == frequency(output)) {
          pairs.add(new Pair(input, output));
        }
      }
    }
    return List.copyOf(pairs);
  }

  /** How much the weight of an interval above the root adds to that of a pair. */
  private static double share(int pair, int interval) {
    double sum = 0;
    for (int root = 0; root < ROOTS; root++) {
      sum += wave(PAIRS.get(pair).output, root) * wave(PAIRS.get(pair).input, root + interval);
    }
    return sum;
  }

  private static float[] table(int planes, Entry entry) {
    float[] table = new float[planes * ROOTS];
    for (int i = 0; i < table.length; i++) {
      table[i] = (float) entry.at(i / ROOTS, i % ROOTS);
    }
    return table;
  }

  /** The values in one plane. */
  int planeSize() {
    return groups * run;
  }

  /** From values that begin at an index, to planes that lie one after another. */
  void toPlanes(float[] values, int start, float[] planes) {
    for (int root = 0; root < ROOTS; root++) {
      gathered(root).copy(scattered(values, start, root), groups, run);
    }
    gemm.multiply(
        new Rows(matrix, 0, ROOTS),
        new Rows(byRoot, 0, planeSize()),
        new Gemm.Size(matrix.length / ROOTS, ROOTS, planeSize()),
        null,
        new Rows(planes, 0, planeSize()));
  }

  /** The transpose of {@link #toPlanes}. */
  void fromPlanes(float[] planes, float[] values, int start) {
    gemm.multiplyTransposed(
        new Rows(matrix, 0, ROOTS),
        new Rows(planes, 0, planeSize()),
        new Gemm.Size(ROOTS, matrix.length / ROOTS, planeSize()),
        null,
        new Rows(byRoot, 0, planeSize()));
    for (int root = 0; root < ROOTS; root++) {
      scattered(values, start, root).copy(gathered(root), groups, run);
    }
  }

  private Rows gathered(int root) {
    return new Rows(byRoot, root * planeSize(), run);
  }

  private Rows scattered(float[] values, int start, int root) {
    return new Rows(values, start + root * run, ROOTS * run);
  }
}
