package org.mezrab.nn.simd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each kind of product against plain loops, at sizes that leave parts of tiles and of blocks. */
class GemmTest {
  /** Every matrix is a view into a wider one, whose other entries must stay as they are. */
  private static final int MARGIN = 3;

  private final Gemm gemm = new Gemm();
  private final Random random = new Random(1);

  static Stream<Gemm.Size> sizes() {
    return Stream.of(
        new Gemm.Size(1, 1, 1),
        new Gemm.Size(5, 2, 2 * Gemm.LANES),
        new Gemm.Size(12, 7, 4 * Gemm.LANES),
        new Gemm.Size(7, Gemm.DEPTH, 33),
        new Gemm.Size(13, 2 * Gemm.DEPTH + 3, 17),
        new Gemm.Size(Gemm.STRIP - MARGIN, 9, 2 * Gemm.LANES - MARGIN),
        new Gemm.Size(Gemm.STRIP + 5, 11, 161));
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void multiplies(Gemm.Size size) {
    Rows a = matrix(size.rows(), size.depth());
    Rows b = matrix(size.depth(), size.columns());
    check(size, a, false, b, (base, c) -> gemm.multiply(a, b, size, base, c));
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void multipliesByTheTranspose(Gemm.Size size) {
    Rows a = matrix(size.depth(), size.rows());
    Rows b = matrix(size.depth(), size.columns());
    check(size, a, true, b, (base, c) -> gemm.multiplyTransposed(a, b, size, base, c));
  }

  @ParameterizedTest
  @MethodSource("sizes")
  void multipliesByPackedPanels(Gemm.Size size) {
    Rows a = matrix(size.rows(), size.depth());
    Rows b = new Rows(values(size.depth() * size.columns()), 0, size.columns());
    Panels panels = new Panels(size.depth(), size.columns(), Panels.Pattern.DENSE);
    panels.fill(b.values, 0);
    check(size, a, false, b, (base, c) -> gemm.multiply(a, size.rows(), panels, base, c));
  }

  /** Tries a product without a base, with one, and with its own result as the base. */
  private void check(
      Gemm.Size size, Rows a, boolean transposed, Rows b, BiConsumer<Rows, Rows> product) {
    Rows c = matrix(size.rows(), size.columns());
    for (Rows base : new Rows[] {null, matrix(size.rows(), size.columns()), c}) {
      float[] expected = c.values.clone();
      for (int i = 0; i < size.rows(); i++) {
        for (int j = 0; j < size.columns(); j++) {
          double sum = base == null ? 0 : entry(base, i, j);
          for (int p = 0; p < size.depth(); p++) {
            sum += (transposed ? entry(a, p, i) : entry(a, i, p)) * entry(b, p, j);
          }
          expected[c.start + i * c.stride + j] = (float) sum;
        }
      }
      product.accept(base, c);
      assertThat(c.values).containsExactly(expected, within(1e-4f));
    }
  }

  private static double entry(Rows matrix, int row, int column) {
    return matrix.values[matrix.start + row * matrix.stride + column];
  }

  private Rows matrix(int rows, int columns) {
    return new Rows(values(MARGIN + rows * (columns + MARGIN)), MARGIN, columns + MARGIN);
  }

  private float[] values(int count) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = random.nextFloat() - 0.5f;
    }
    return values;
  }
}
