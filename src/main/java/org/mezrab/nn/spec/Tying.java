package org.mezrab.nn.spec;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.io.Checks;

/**
 * How a dense map shares its weights along pitch. The input is a row of positions with {@code
 * channels} values each.
 *
 * @param stride for a band, input positions from one output position to the next
 * @param below for a band, how many input positions it reaches down
 * @param above for a band, how many it reaches up
 * @param sections for a band, one number: the outputs at each position. For roots, the outputs in
 *     turn: so many for each of the 12 roots, then so many that have no root, and so on
 */
public record Tying(
    Kind kind, int channels, int stride, int below, int above, List<Integer> sections)
    implements Serializable {
  /** No sharing. */
  public static final Tying NONE = new Tying(Kind.NONE, 1, 1, 0, 0, List.of());

  /** The patterns of sharing. */
  public enum Kind {
    /** Every entry has its own weight. */
    NONE,
    /** A convolution along pitch. */
    BAND,
    /** Positions are semitones, and every root sees them rotated to itself. */
    ROOTS
  }

  /** Checks the sizes. */
  public Tying {
    Checks.that(kind != null && sections != null, "the tying is incomplete");
    sections = List.copyOf(sections);
    Checks.range("channels", channels, 1, LayerSpec.WIDEST);
    Checks.range("stride", stride, 1, 64);
    Checks.range("below", below, 0, 1024);
    Checks.range("above", above, 0, 1024);
    Checks.range("sections", sections.size(), kind == Kind.NONE ? 0 : 1, 16);
    sections.forEach(size -> Checks.range("a section", size, 0, LayerSpec.WIDEST));
  }

  /** A convolution along pitch with the given number of filters. */
  public static Tying band(int channels, int filters, int stride, int below, int above) {
    return new Tying(Kind.BAND, channels, stride, below, above, List.of(filters));
  }

  /** Sharing over the 12 roots. */
  public static Tying roots(int channels, List<Integer> sections) {
    return new Tying(Kind.ROOTS, channels, 1, 0, 0, sections);
  }

  /** For roots, the number of outputs that the sections add up to. */
  public int rootOutputs() {
    return IntStream.range(0, sections.size()).map(this::span).sum();
  }

  boolean fits(int inputs, int outputs) {
    return switch (kind) {
      case NONE -> true;
      case BAND -> inputs % channels == 0 && sections.get(0) > 0 && outputs % sections.get(0) == 0;
      case ROOTS -> inputs % (12 * channels) == 0 && outputs == rootOutputs();
    };
  }

  /** Rows of the stored weights, for one frame of the kernel. */
  int rows(int inputs) {
    return kind == Kind.BAND ? (below + 1 + above) * channels : inputs;
  }

  /** Columns of the stored weights. */
  int slots(int outputs) {
    return kind == Kind.NONE ? outputs : sections.stream().mapToInt(Integer::intValue).sum();
  }

  /** The stored column that an output uses. */
  int slot(int output) {
    if (kind != Kind.ROOTS) {
      return kind == Kind.NONE ? output : output % sections.get(0);
    }
    int slot = 0;
    int rest = output;
    int section = 0;
    for (; rest >= span(section); section++) {
      rest -= span(section);
      slot += sections.get(section);
    }
    return slot + rest % sections.get(section);
  }

  /** An output's position along pitch, or its root; -1 if it has none. */
  int position(int output) {
    if (kind != Kind.ROOTS) {
      return kind == Kind.NONE ? -1 : output / sections.get(0) * stride;
    }
    int rest = output;
    int section = 0;
    for (; rest >= span(section); section++) {
      rest -= span(section);
    }
    return section % 2 == 0 ? rest / sections.get(section) : -1;
  }

  /**
   * The stored row that joins an input to an output at the given position, or -1 if they are not
   * joined.
   */
  int row(int input, int position) {
    int place = input / channels;
    int relative =
        switch (kind) {
          case NONE -> place;
          case BAND -> place - position + below > below + above ? -1 : place - position + below;
          case ROOTS -> place / 12 * 12 + (position < 0 ? 0 : Math.floorMod(place - position, 12));
        };
    return relative < 0 ? -1 : relative * channels + input % channels;
  }

  private int span(int section) {
    return sections.get(section) * (section % 2 == 0 ? 12 : 1);
  }
}
