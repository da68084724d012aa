package org.mezrab.html;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An SVG chart that fills the page's width. Places are percentages, so text keeps its size on a
 * phone.
 */
public final class Chart {
  private final Axis x;
  private final Axis y;
  private final List<Html> marks = new ArrayList<>();

  /** A range of values, and its name. */
  public record Axis(String name, double least, double most) {
    /** An axis with a little room around the values. */
    public static Axis around(String name, double[] values) {
      DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
      double room =
          Math.max(
              0.05 * (range.getMax() - range.getMin()), 0.01 * Math.abs(range.getMax()) + 1e-3);
      return new Axis(name, range.getMin() - room, range.getMax() + room);
    }

    double percent(double value) {
      return 100 * (value - least) / (most - least);
    }

    /** About five round values. */
    DoubleStream ticks() {
      double rough = (most - least) / 6;
      double unit = Math.pow(10, Math.floor(Math.log10(rough)));
      double step =
          DoubleStream.of(1, 2, 5, 10)
              .map(n -> n * unit)
              .filter(n -> n >= rough)
              .findFirst()
              .orElseThrow();
      return LongStream.rangeClosed((long) Math.ceil(least / step), (long) Math.floor(most / step))
          .mapToDouble(n -> n * step);
    }
  }

  /** An empty chart with its grid. */
  public Chart(Axis x, Axis y) {
    this.x = x;
    this.y = y;
    x.ticks()
        .forEach(
            t ->
                marks.add(
                    Html.of(
                        "<line class=\"grid\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/><text x=\"{}%\" y=\"100%\" dy=\"16\" text-anchor=\"middle\">{}</text>",
                        x.percent(t), x.percent(t), x.percent(t), t)));
    y.ticks()
        .forEach(
            t ->
                marks.add(
                    Html.of(
                        "<line class=\"grid\" x2=\"100%\" y1=\"{}%\" y2=\"{}%\"/><text x=\"-6\" y=\"{}%\" dy=\"4\" text-anchor=\"end\">{}</text>",
                        down(t), down(t), down(t), t)));
  }

  private double down(double value) {
    return 100 - y.percent(value);
  }

  /** A point that shows its title under the pointer. */
  public Chart dot(double atX, double atY, String title) {
    marks.add(
        Html.of(
            "<circle cx=\"{}%\" cy=\"{}%\" r=\"4\"><title>{}</title></circle>",
            x.percent(atX), down(atY), title));
    return this;
  }

  /** A line through points. */
  public Chart line(double[] xs, double[] ys) {
    Html points =
        Html.join(
            IntStream.range(0, xs.length)
                .mapToObj(i -> Html.of("{},{}", x.percent(xs[i]), down(ys[i]))));
    marks.add(
        Html.of(
            "<svg viewBox=\"0 0 100 100\" preserveAspectRatio=\"none\"><polyline points=\"{}\"/></svg>",
            points));
    return this;
  }

  /** A dashed upright line. */
  public Chart rule(double atX) {
    marks.add(
        Html.of(
            "<line class=\"rule\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/>",
            x.percent(atX), x.percent(atX)));
    return this;
  }

  /** The finished figure. */
  public Html html() {
    return Html.of(
        "<figure class=\"chart\"><figcaption>{}</figcaption><svg role=\"img\" aria-label=\"{} by {}\">{}</svg><p>{}</p></figure>",
        y.name,
        y.name,
        x.name,
        Html.join(marks.stream()),
        x.name);
  }
}
