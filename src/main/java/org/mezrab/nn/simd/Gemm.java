package org.mezrab.nn.simd;

import org.jspecify.annotations.Nullable;

/**
 * Matrix products. A panel of the right factor, two vectors wide, is packed so that it stays in the
 * first-level cache while a few rows of the left factor at a time stream past it. An instance owns
 * its scratch space, so each thread needs its own.
 */
public final class Gemm {
  /** Floats in a vector. */
  public static final int LANES = MicroKernel.LANES;

  /** The transpose of a matrix whose rows are this far apart is used where it lies. */
  public static final int STRIP = MicroKernel.STRIP;

  /** The most rows in a panel. */
  static final int DEPTH = 256;

  /** The most columns that are packed at a time, so that they stay in the second-level cache. */
  private static final int BREADTH = 128;

  private static final int WARM_UP_DEPTH = 64;
  private static final int ROWS = MicroKernel.ROWS;
  private static final int WIDTH = MicroKernel.WIDTH;

  private final MicroKernel kernel = MicroKernel.create();
  private final float[] panels = new float[DEPTH * BREADTH];
  private final Rows strip = new Rows(new float[DEPTH * STRIP], 0, STRIP);
  private final Rows edge = new Rows(new float[ROWS * WIDTH], 0, WIDTH);
  private final Rows zeros = new Rows(new float[WIDTH], 0, 0);

  /** The sizes of a product: [rows, depth] times [depth, columns]. */
  public record Size(int rows, int depth, int columns) {}

  /**
   * Takes the kernel that every analysis begins with through the JIT. The depths leave its loop by
   * each of the exits, so that none of them calls for a second compilation.
   */
  public static void warmUp() {
    Gemm gemm = new Gemm();
    Rows zeros = new Rows(new float[DEPTH], 0, 0);
    for (int depth = 1; depth <= WARM_UP_DEPTH; depth++) {
      gemm.multiply(zeros, zeros, new Size(1, depth, WIDTH), null, zeros);
    }
  }

  /** c = base + a × b, where a has so many rows; a null base is zero. */
  public void multiply(Rows a, int rows, Panels b, @Nullable Rows base, Rows c) {
    kernel.panel = b.values;
    for (Panels.Panel part : b.panels) {
      kernel.panelAt = part.at();
      aim(part.first() ? base : c, c, 0, part.column());
      int width = Math.min(WIDTH, b.columns - part.column());
      sweep(a, a.start + part.row(), false, new Size(rows, part.depth(), width));
    }
  }

  /** c = base + a × b; a null base is zero. */
  public void multiply(Rows a, Rows b, Size size, @Nullable Rows base, Rows c) {
    int blocks = (size.depth + DEPTH - 1) / DEPTH;
    for (int block = 0; block < blocks; block++) {
      int p = block * size.depth / blocks;
      int depth = (block + 1) * size.depth / blocks - p;
      for (int j = 0; j < size.columns; j += WIDTH) {
        int width = Math.min(WIDTH, size.columns - j);
        pack(b.from(p, j), depth, width);
        aim(block == 0 ? base : c, c, 0, j);
        sweep(a, a.start + p, false, new Size(size.rows, depth, width));
      }
    }
  }

  /** c = base + aᵀ × b, where a is [depth, rows]; a null base is zero. */
  public void multiplyTransposed(Rows a, Rows b, Size size, @Nullable Rows base, Rows c) {
    int blocks = (size.depth + DEPTH - 1) / DEPTH;
    for (int block = 0; block < blocks; block++) {
      int p = block * size.depth / blocks;
      int depth = (block + 1) * size.depth / blocks - p;
      Rows start = block == 0 ? base : c;
      for (int j = 0; j < size.columns; j += BREADTH) {
        Size part = new Size(size.rows, depth, Math.min(BREADTH, size.columns - j));
        pack(b.from(p, j), depth, part.columns);
        sweepStrips(a.from(p, 0), part, start == null ? null : start.from(0, j), c.from(0, j));
      }
    }
  }

  /** Takes a transposed left factor, a strip at a time, past all the packed panels. */
  private void sweepStrips(Rows a, Size size, @Nullable Rows base, Rows c) {
    int firstPanel = kernel.panelAt;
    for (int i = 0; i < size.rows; i += STRIP) {
      int rows = Math.min(STRIP, size.rows - i);
      Rows left = asStrip(a.from(0, i), size.depth, rows);
      for (int j = 0; j < size.columns; j += WIDTH) {
        kernel.panelAt = firstPanel + j * size.depth;
        aim(base, c, i, j);
        sweep(
            left, left.start, true, new Size(rows, size.depth, Math.min(WIDTH, size.columns - j)));
      }
    }
  }

  private Rows asStrip(Rows source, int depth, int rows) {
    if (source.stride == STRIP && source.start + depth * STRIP <= source.values.length) {
      return source;
    }
    strip.copy(source, depth, rows);
    return strip;
  }

  /** Gives the kernel the corner of b as panels, copied unless it already is one. */
  private void pack(Rows b, int depth, int columns) {
    boolean ready = b.stride == WIDTH && columns == WIDTH;
    for (int j = 0; !ready && j < columns; j += WIDTH) {
      new Rows(panels, j * depth, WIDTH).copy(b.from(0, j), depth, Math.min(WIDTH, columns - j));
    }
    kernel.panel = ready ? b.values : panels;
    kernel.panelAt = ready ? b.start : 0;
  }

  /** Points the kernel at the tile that begins at a row and a column. */
  private void aim(@Nullable Rows base, Rows c, int row, int column) {
    kernel.base = base == null ? zeros.values : base.values;
    kernel.baseRow = base == null ? 0 : base.stride;
    kernel.baseAt = base == null ? 0 : base.start + row * base.stride + column;
    kernel.sums = c.values;
    kernel.sumsRow = c.stride;
    kernel.sumsAt = c.start + row * c.stride + column;
  }

  /** Takes rows of the left factor, a tile at a time, past the kernel's panel. */
  private void sweep(Rows a, int from, boolean transposed, Size size) {
    int leftOver = transposed ? size.rows % ROWS : 0;
    int whole = size.columns == WIDTH ? size.rows - leftOver : 0;
    for (int i = 0; i < whole; i += ROWS) {
      if (transposed) {
        kernel.alongColumns(a.values, from + i, size.depth);
      } else {
        kernel.alongRows(a.values, from + i * a.stride, a.stride, whole - 1 - i, size.depth);
      }
      kernel.baseAt += ROWS * kernel.baseRow;
      kernel.sumsAt += ROWS * kernel.sumsRow;
    }
    for (int i = whole; i < size.rows; i += ROWS) {
      int rows = Math.min(ROWS, size.rows - i);
      int at = from + i * (transposed ? 1 : a.stride);
      partTile(a, at, transposed, new Size(rows, size.depth, size.columns));
    }
  }

  /** A tile that lacks rows or columns is summed in scratch space. */
  private void partTile(Rows a, int from, boolean transposed, Size size) {
    Rows base = new Rows(kernel.base, kernel.baseAt, kernel.baseRow);
    Rows c = new Rows(kernel.sums, kernel.sumsAt, kernel.sumsRow);
    edge.copy(base, size.rows, size.columns);
    aim(edge, edge, 0, 0);
    if (transposed) {
      kernel.alongColumns(a.values, from, size.depth);
    } else {
      kernel.alongRows(a.values, from, a.stride, size.rows - 1, size.depth);
    }
    c.copy(edge, size.rows, size.columns);
    aim(base, c, ROWS, 0);
  }
}
