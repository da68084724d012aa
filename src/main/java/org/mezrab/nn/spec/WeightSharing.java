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
 * @param sections the outputs, as bundles store them. For a band it is the number of filters. For
 *     roots it is the sizes of the {@link Section}s, of which the first, third and so on are per
 *     root
 */
public record WeightSharing(
    Kind kind, int channels, int stride, int below, int above, List<Integer> sections)
    implements Serializable {
  /** No sharing. */
  public static final WeightSharing NONE = new WeightSharing(Kind.NONE, 1, 1, 0, 0, List.of());

  private static final int ROOT_COUNT = 12;
  private static final int NOWHERE = -1;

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
  public WeightSharing {
    Checks.that(kind != null && sections != null, "the tying is incomplete");
    sections = List.copyOf(sections);
    Checks.range("channels", channels, 1, LayerSpec.WIDEST);
    Checks.range("stride", stride, 1, 64);
    Checks.range("below", below, 0, 1024);
    Checks.range("above", above, 0, 1024);
    Checks.range("sections", sections.size(), kind == Kind.NONE ? 0 : 1, 16);
    sections.forEach(size -> Checks.range("a section", size, 0, LayerSpec.WIDEST));
  }

  /**
   * A run of outputs of a layer that is shared over the roots.
   *
   * @param perRoot whether there are {@code size} outputs for each of the 12 roots, or {@code size}
   *     in all
   */
  public record Section(int size, boolean perRoot) {
    /** So many outputs for each root, from C. */
    public static Section perRoot(int size) {
      return new Section(size, true);
    }

    /** So many outputs that have no root. */
    public static Section rootless(int size) {
      return new Section(size, false);
    }

    int outputs() {
      return perRoot ? ROOT_COUNT * size : size;
    }
  }

  /**
   * Where one output finds its weights.
   *
   * @param column of the stored weights
   * @param position along pitch, or its root; {@link #NOWHERE} if it has neither
   */
  record Output(int column, int position) {}

  /** A convolution along pitch with the given number of filters. */
  public static WeightSharing band(int channels, int filters, int stride, int below, int above) {
    return new WeightSharing(Kind.BAND, channels, stride, below, above, List.of(filters));
  }

  /** Sharing over the 12 roots. The sections are per root and rootless in turn. */
  public static WeightSharing roots(int channels, List<Section> sections) {
    WeightSharing sharing =
        new WeightSharing(
            Kind.ROOTS, channels, 1, 0, 0, sections.stream().map(Section::size).toList());
    Checks.that(
        sharing.rootSections().equals(sections),
        "the sections should be per root and rootless in turn");
    return sharing;
  }

  private List<Section> rootSections() {
    return IntStream.range(0, sections.size())
        .mapToObj(i -> new Section(sections.get(i), i % 2 == 0))
        .toList();
  }

  private int filters() {
    return sections.get(0);
  }

  /** For roots, the number of outputs that the sections add up to. */
  public int rootOutputs() {
    return rootSections().stream().mapToInt(Section::outputs).sum();
  }

  boolean fits(int inputs, int outputs) {
    return switch (kind) {
      case NONE -> true;
      case BAND -> inputs % channels == 0 && filters() > 0 && outputs % filters() == 0;
      case ROOTS -> inputs % (ROOT_COUNT * channels) == 0 && outputs == rootOutputs();
    };
  }

  /** Rows of the stored weights, for one frame of the kernel. */
  int rows(int inputs) {
    return kind == Kind.BAND ? (below + 1 + above) * channels : inputs;
  }

  /** Columns of the stored weights. */
  int columns(int outputs) {
    return kind == Kind.NONE ? outputs : sections.stream().mapToInt(Integer::intValue).sum();
  }

  Output locate(int output) {
    return switch (kind) {
      case NONE -> new Output(output, NOWHERE);
      case BAND -> new Output(output % filters(), output / filters() * stride);
      case ROOTS -> locateInSections(output);
    };
  }

  private Output locateInSections(int output) {
    int firstColumn = 0;
    int rest = output;
    for (Section section : rootSections()) {
      if (rest < section.outputs()) {
        int root = section.perRoot ? rest / section.size : NOWHERE;
        return new Output(firstColumn + rest % section.size, root);
      }
      rest -= section.outputs();
      firstColumn += section.size;
    }
    throw new IndexOutOfBoundsException(output);
  }

  /** The stored row that joins an input to an output, or -1 if they are not joined. */
  int row(int input, Output output) {
    int position = input / channels;
    int relative =
        switch (kind) {
          case NONE -> position;
          case BAND -> {
            int distance = position - output.position;
            yield distance < -below || distance > above ? NOWHERE : below + distance;
          }
          case ROOTS -> {
            int octaveStart = position - position % ROOT_COUNT;
            int interval = Math.floorMod(position - output.position, ROOT_COUNT);
            // An output without a root sees every semitone of an octave through one weight.
            yield output.position == NOWHERE ? octaveStart : octaveStart + interval;
          }
        };
    return relative == NOWHERE ? -1 : relative * channels + input % channels;
  }
}
