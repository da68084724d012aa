package org.mezrab.nn.spec;

import java.io.Serializable;
import java.util.List;
import org.mezrab.io.Checks;

/**
 * A convolution over time and pitch. An input frame is [bins, channels]. An output frame is
 * [positions, filters], followed by the summaries.
 *
 * <p>Each position sums its taps, a bias, and a map of every channel's maximum over all bins. The
 * maxima tell it what is happening at other pitches. Beyond the ends of either axis are zeros.
 *
 * @param stride bins from one position to the next; a tap reads this many neighbouring bins
 * @param summaries outputs for the whole frame, which come from the maxima alone
 */
public record ConvSpec(
    int bins,
    int channels,
    int stride,
    int positions,
    int filters,
    List<Tap> taps,
    int summaries,
    Finish finish)
    implements LayerSpec {
  private static final int MOST_TAPS = 64;
  private static final int MOST_FRAMES = 64;

  /** The maxima are larger than most values, so their weights start smaller. */
  private static final double POOL_GAIN = 0.2;

  /** What is done to the sums. */
  public enum Finish {
    /** Nothing. */
    LINEAR(1),
    /** ReLU. */
    RELU(Math.sqrt(2)),
    /** ReLU, and then the input is added. */
    RESIDUAL(0.5);

    private final double gain;

    Finish(double gain) {
      this.gain = gain;
    }
  }

  /** A place that a position reads: so many frames later, and so many bins above its own first. */
  public record Tap(int frames, int bins) implements Serializable {
    /** Checks the distances. */
    public Tap {
      Checks.range("a tap's frames", frames, -MOST_FRAMES, MOST_FRAMES);
      Checks.range("a tap's bins", bins, -1024, 1024);
    }
  }

  /** Checks the sizes. */
  public ConvSpec {
    Checks.that(taps != null && finish != null, "the convolution is incomplete");
    taps = List.copyOf(taps);
    Checks.range("taps", taps.size(), 1, MOST_TAPS);
    Checks.range("stride", stride, 1, 64);
    Checks.range("channels", channels, 1, 256);
    Checks.range("filters", filters, 1, 256);
    Checks.range("summaries", summaries, 0, finish == Finish.LINEAR ? 256 : 0);
    Checks.range("inputs", (double) bins * channels, 1, WIDEST);
    Checks.range("positions", positions, 1, (double) WIDEST / filters);
    Checks.that(
        finish != Finish.RESIDUAL || (bins == positions && channels == filters),
        "a residual layer should give the shape that it takes");
  }

  /** A residual layer whose taps form a cross, with arms of so many frames and positions. */
  public static ConvSpec residual(int positions, int filters, int frames, int distance) {
    List<Tap> cross =
        List.of(
            new Tap(0, 0),
            new Tap(-frames, 0),
            new Tap(frames, 0),
            new Tap(0, -distance),
            new Tap(0, distance));
    return new ConvSpec(
        positions,
        filters,
        /* stride= */ 1,
        positions,
        filters,
        cross,
        /* summaries= */ 0,
        Finish.RESIDUAL);
  }

  @Override
  public LayerKind kind() {
    return LayerKind.CONV;
  }

  @Override
  public int inputs() {
    return bins * channels;
  }

  @Override
  public int outputs() {
    return positions * filters + summaries;
  }

  /** The map has the rows of one tap after another. */
  @Override
  public List<Param> params() {
    return List.of(
        Param.matrix("map", taps.size() * span(), filters, finish.gain),
        Param.matrix("pool", channels, filters + summaries, POOL_GAIN),
        Param.constant("poolBias", filters + summaries, 0));
  }

  /** The values that one tap reads. */
  public int span() {
    return stride * channels;
  }

  /** How many frames the taps reach to either side. */
  public int reach() {
    return taps.stream().mapToInt(tap -> Math.abs(tap.frames)).max().orElseThrow();
  }

  /** How many bins the taps reach below the first. */
  public int binsBelow() {
    return Math.max(0, -taps.stream().mapToInt(Tap::bins).min().orElseThrow());
  }

  /** How many bins the taps reach above the last. */
  public int binsAbove() {
    return Math.max(
        0, taps.stream().mapToInt(Tap::bins).max().orElseThrow() + positions * stride - bins);
  }
}
