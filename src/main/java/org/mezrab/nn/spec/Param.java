package org.mezrab.nn.spec;

/** A row-major weight array, which starts as normal noise with the given mean and deviation. */
public record Param(String name, int rows, int columns, double mean, double deviation) {
  static Param matrix(String name, int rows, int columns, double gain) {
    return new Param(name, rows, columns, 0, gain / Math.sqrt(rows));
  }

  static Param constant(String name, int columns, double value) {
    return new Param(name, 1, columns, value, 0);
  }

  /** The number of values. */
  public long size() {
    return (long) rows * columns;
  }
}
