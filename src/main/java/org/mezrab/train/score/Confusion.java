package org.mezrab.train.score;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How often each class was taken for each other.
 *
 * @param amounts a row for each true class and a column for each estimate, in files or seconds
 */
public record Confusion(List<String> classes, List<List<Double>> amounts) {

  /**
   * Not a class. A chord on the wrong root is counted twice: in its true quality's row under this
   * column, and in this row under the quality that was claimed.
   */
  public static final String OTHER_ROOT = "other root";

  /** An amount of one class taken for another. */
  public record Cell(String truth, String estimate, double amount) {}

  /** One class against all the others. Its accuracy counts the true negatives, and so runs high. */
  public record OneAgainstRest(
      String label,
      double support,
      double accuracy,
      double precision,
      double recall,
      double f,
      double mcc) {}

  /** Sums cells. The classes that occur come in the given order, and any others after them. */
  public static Confusion of(List<String> order, List<Cell> cells) {
    Set<String> seen =
        cells.stream()
            .flatMap(cell -> Stream.of(cell.truth, cell.estimate))
            .collect(Collectors.toCollection(TreeSet::new));
    List<String> classes =
        Stream.concat(order.stream().filter(seen::contains), seen.stream()).distinct().toList();
    double[][] sums = new double[classes.size()][classes.size()];
    cells.forEach(
        cell -> sums[classes.indexOf(cell.truth)][classes.indexOf(cell.estimate)] += cell.amount);
    return new Confusion(
        classes, Arrays.stream(sums).map(row -> Arrays.stream(row).boxed().toList()).toList());
  }

  /** Cells with one entry for each pair of classes. */
  public static List<Cell> merged(List<Cell> cells) {
    Map<List<String>, Double> sums = new LinkedHashMap<>();
    cells.forEach(cell -> sums.merge(List.of(cell.truth, cell.estimate), cell.amount, Double::sum));
    return sums.entrySet().stream()
        .map(sum -> new Cell(sum.getKey().get(0), sum.getKey().get(1), sum.getValue()))
        .toList();
  }

  /** The amount of one true class. */
  public double support(int row) {
    return amounts.get(row).stream().mapToDouble(Double::doubleValue).sum();
  }

  /** The scores of each class that truly occurs. */
  public List<OneAgainstRest> perClass() {
    int[] rows =
        IntStream.range(0, classes.size())
            .filter(i -> support(i) > 0 && !classes.get(i).equals(OTHER_ROOT))
            .toArray();
    double total = Arrays.stream(rows).mapToDouble(this::support).sum();
    return Arrays.stream(rows).mapToObj(i -> against(i, total)).toList();
  }

  private OneAgainstRest against(int i, double total) {
    double hits = amounts.get(i).get(i);
    double actual = support(i);
    double claimed = amounts.stream().mapToDouble(row -> row.get(i)).sum();
    double rejections = total - actual - claimed + hits;
    double spread = Math.sqrt(actual * claimed * (total - actual) * (total - claimed));
    return new OneAgainstRest(
        classes.get(i),
        actual,
        (hits + rejections) / total,
        claimed > 0 ? hits / claimed : 0,
        hits / actual,
        2 * hits / (actual + claimed),
        spread > 0 ? (hits * total - actual * claimed) / spread : 0);
  }
}
