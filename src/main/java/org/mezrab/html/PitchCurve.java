package org.mezrab.html;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mezrab.io.Numbers;

/**
 * A pitch track as a curve that fills a timeline.
 *
 * @param top the MIDI key at the upper edge
 * @param bottom the key at the lower edge
 */
public record PitchCurve(double top, double bottom) {
  /** The most points that a curve is drawn with. */
  private static final int POINTS = 40_000;

  /** The curve breaks at a leap of this many semitones. */
  private static final double LEAP = 3;

  /** How far down a key lies, in percent of the height. */
  public double percentDown(double key) {
    return 100 * (top - key) / (top - bottom);
  }

  /**
   * The picture.
   *
   * @param keys evenly spaced MIDI keys, with 0 for silence
   * @param rules the keys at which dashed lines are drawn
   */
  public Html draw(float[] keys, DoubleStream rules) {
    int stride = 2 + keys.length / POINTS;
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < keys.length; i += stride) {
      if (keys[i] > 0) {
        boolean joined = i > 0 && Math.abs(keys[i] - keys[i - stride]) < LEAP;
        path.append(joined ? 'L' : 'M')
            .append(i)
            .append(' ')
            .append(Numbers.fixed(percentDown(keys[i]), 1));
      }
    }
    Stream<Html> lines =
        rules
            .map(this::percentDown)
            .mapToObj(
                y ->
                    Html.of(
                        "<line class=\"rule\" x2=\"{}\" y1=\"{}\" y2=\"{}\"/>", keys.length, y, y));
    return Html.of(
        "<svg class=\"under\" viewBox=\"0 0 {} 100\" preserveAspectRatio=\"none\">{}<path class=\"track\" d=\"{}\"/></svg>",
        Math.max(1, keys.length),
        Html.join(lines),
        path);
  }
}
