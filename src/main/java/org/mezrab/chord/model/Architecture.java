package org.mezrab.chord.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.EntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.Tying;

/** The {@code model} section of a config, and the layers that it describes. */
public record Architecture(
    Kind architecture,
    Classes vocabulary,
    boolean bass,
    int layers,
    int width,
    int heads,
    int filter,
    int frontChannels,
    double dropout) {
  /** The pitch convolution reaches the fifth harmonic, and as far down. */
  private static final int REACH = 57;

  private static final double PITCH_CLASS_WEIGHT = 0.15;

  /** The networks. */
  public enum Kind {
    ROOTED,
    BTC
  }

  /** Where the classes come from. */
  public enum Classes {
    KEEP,
    MAJMIN,
    LARGE,
    LABELS,
    FREE
  }

  /** Checks the sizes. */
  public Architecture {
    Checks.range("layers", layers, 1, 64);
    Checks.range("width", width, 4, 1024);
    Checks.that(heads > 0 && width % heads == 0, "heads should divide width");
    Checks.range("filter", filter, 1, 8192);
    Checks.range("front_channels", frontChannels, 1, 64);
    Checks.range("dropout", dropout, 0, 0.9);
  }

  /** All the layers, for the given classes. */
  public List<LayerSpec> build(Vocabulary classes) {
    int bins = Spectrogram.CQT.bins();
    int streams = architecture == Kind.ROOTED ? 12 : 1;
    List<LayerSpec> specs = new ArrayList<>();
    if (architecture == Kind.ROOTED) {
      int notes = bins / 2 * frontChannels;
      specs.add(FrameSpec.hidden(bins, notes, 3, Tying.band(1, frontChannels, 2, REACH, REACH), 0));
      specs.add(
          new FrameSpec(
              notes,
              12 * width,
              1,
              Tying.roots(frontChannels, List.of(width)),
              true,
              true,
              width,
              dropout));
    } else {
      specs.add(new FrameSpec(bins, width, 1, Tying.NONE, false, false, width, dropout));
    }
    specs.addAll(Collections.nCopies(layers, new BtcSpec(streams, width, heads, filter, dropout)));
    NormSpec norm = new NormSpec(streams, width);
    specs.add(norm);
    specs.addAll(head(norm, classes, bass));
    return specs;
  }

  /** The two layers that follow the final normalisation. */
  public static List<LayerSpec> head(NormSpec norm, Vocabulary classes, boolean bass) {
    int rootless = classes.size() - 12 * classes.qualities();
    Tying shared =
        Tying.roots(
            norm.width(),
            bass
                ? List.of(classes.qualities(), rootless, 1, 1, 1)
                : List.of(classes.qualities(), rootless));
    EntropySpec loss =
        bass
            ? new EntropySpec(
                List.of(classes.size(), ChordSettings.BASS_CLASSES), 12, PITCH_CLASS_WEIGHT)
            : new EntropySpec(List.of(classes.size()), 0, 0);
    return List.of(
        FrameSpec.linear(
            /* inputs= */ norm.outputs(),
            /* outputs= */ loss.inputs(),
            norm.streams() == 12 ? shared : Tying.NONE,
            0),
        loss);
  }
}
