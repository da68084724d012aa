package org.mezrab.nn.simd;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The right factor of many products, packed once into the panels that {@link Gemm} works from.
 * Stretches that are always zero, as outside a convolution's band, are left out.
 */
public final class Panels {
  /** A run of zero rows shorter than this is cheaper to multiply than to skip. */
  private static final int SHORTEST_GAP = 8;

  final int columns;
  final List<Panel> panels = new ArrayList<>();
  final float[] values;

  /**
   * Some rows of up to two vectors' worth of columns.
   *
   * @param at where it lies in the packed values
   * @param first whether no other panel of these columns comes before it
   */
  record Panel(int row, int depth, int column, int at, boolean first) {}

  /** Which entries of a matrix may be other than zero. */
  @FunctionalInterface
  public interface Pattern {
    /** Every entry. */
    Pattern DENSE = (row, column) -> true;

    /** Whether this entry may be other than zero. */
    boolean has(int row, int column);
  }

  /** Room for a matrix of this size and pattern. */
  public Panels(int rows, int columns, Pattern pattern) {
    this.columns = columns;
    for (int column = 0; column < columns; column += MicroKernel.WIDTH) {
      BitSet used = usedRows(rows, column, pattern);
      int from = used.nextSetBit(0);
      while (from >= 0) {
        int to = used.nextClearBit(from);
        addPanels(from, to - from, column);
        from = used.nextSetBit(to);
      }
    }
    values = new float[end()];
  }

  private BitSet usedRows(int rows, int first, Pattern pattern) {
    int last = Math.min(columns, first + MicroKernel.WIDTH);
    BitSet used = new BitSet();
    for (int row = 0; row < rows; row++) {
      int column = first;
      while (column < last && !pattern.has(row, column)) {
        column++;
      }
      if (column < last) {
        boolean near = !used.isEmpty() && row - used.length() < SHORTEST_GAP;
        used.set(near ? used.length() : row, row + 1);
      }
    }
    // Columns of zeros still need a panel, to write their result.
    used.set(0, used.get(0) || used.isEmpty());
    return used;
  }

  private void addPanels(int row, int rows, int column) {
    int count = (rows + Gemm.DEPTH - 1) / Gemm.DEPTH;
    for (int i = 0; i < count; i++) {
      int from = i * rows / count;
      boolean first = panels.isEmpty() || panels.get(panels.size() - 1).column != column;
      panels.add(new Panel(row + from, (i + 1) * rows / count - from, column, end(), first));
    }
  }

  private int end() {
    if (panels.isEmpty()) {
      return 0;
    }
    Panel last = panels.get(panels.size() - 1);
    return last.at + last.depth * MicroKernel.WIDTH;
  }

  /** Takes the values of a matrix whose rows lie one after another from {@code start}. */
  public void fill(float[] matrix, int start) {
    for (Panel panel : panels) {
      int width = Math.min(MicroKernel.WIDTH, columns - panel.column);
      new Rows(values, panel.at, MicroKernel.WIDTH)
          .copy(
              new Rows(matrix, start + panel.row * columns + panel.column, columns),
              panel.depth,
              width);
    }
  }
}
