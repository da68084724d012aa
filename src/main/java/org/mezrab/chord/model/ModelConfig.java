package org.mezrab.chord.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.io.Checks;
import org.mezrab.nn.spec.BtcSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.mezrab.nn.spec.WeightSharing.Section;

/** The {@code model} section of a config, and the layers that it describes. */
public record ModelConfig(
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
  public ModelConfig {
    Checks.range("layers", layers, 1, 64);
    Checks.range("width", width, 4, 1024);
    Checks.that(heads > 0 && width % heads == 0, "heads should divide width");
    Checks.range("filter", filter, 1, 8192);
    Checks.range("front_channels", frontChannels, 1, 64);
    Checks.range("dropout", dropout, 0, 0.9);
  }

  /** The published network at the given sizes, without dropout. */
  public static ModelConfig published(int layers, int width, int heads, int filter) {
    return new ModelConfig(
        Kind.BTC,
        Classes.KEEP,
        /* bass= */ false,
        layers,
        width,
        heads,
        filter,
        /* frontChannels= */ 1,
        /* dropout= */ 0);
  }

  /** This network with another share of dropout. */
  public ModelConfig withDropout(double share) {
    return new ModelConfig(
        architecture, vocabulary, bass, layers, width, heads, filter, frontChannels, share);
  }

  /** All the layers, from [batch, frames, 144] to the given classes. */
  public List<LayerSpec> build(Vocabulary classes) {
    int bins = Spectrogram.CQT.bins();
    int streams = architecture == Kind.ROOTED ? 12 : 1;
    List<LayerSpec> specs = new ArrayList<>();
    if (architecture == Kind.ROOTED) {
      // A frame becomes [72 semitones, channels], and then [12 roots, width].
      int notes = bins / 2 * frontChannels;
      WeightSharing alongPitch =
          WeightSharing.band(/* channels= */ 1, frontChannels, /* stride= */ 2, REACH, REACH);
      WeightSharing overRoots = WeightSharing.roots(frontChannels, List.of(Section.perRoot(width)));
      specs.add(FrameSpec.hidden(bins, notes).withKernel(3).withSharing(alongPitch));
      specs.add(
          FrameSpec.hidden(notes, 12 * width)
              .withSharing(overRoots)
              .withTiming(width)
              .withDropout(dropout));
    } else {
      specs.add(FrameSpec.linear(bins, width).withoutBias().withTiming(width).withDropout(dropout));
    }
    specs.addAll(Collections.nCopies(layers, new BtcSpec(streams, width, heads, filter, dropout)));
    NormSpec norm = new NormSpec(streams, width);
    specs.add(norm);
    specs.addAll(head(norm, classes, bass));
    return specs;
  }

  /** The two layers that follow the final normalisation. */
  public static List<LayerSpec> head(NormSpec norm, Vocabulary classes, boolean bass) {
    Section chords = Section.perRoot(classes.qualities());
    Section otherLabels = Section.rootless(classes.size() - 12 * classes.qualities());
    Section bassNotes = Section.perRoot(1);
    Section noBass = Section.rootless(1);
    Section pitchClasses = Section.perRoot(1);
    List<Section> sections =
        bass
            ? List.of(chords, otherLabels, bassNotes, noBass, pitchClasses)
            : List.of(chords, otherLabels);
    CrossEntropySpec loss =
        bass
            ? new CrossEntropySpec(
                List.of(classes.size(), ChordSettings.BASS_CLASSES), 12, PITCH_CLASS_WEIGHT)
            : new CrossEntropySpec(List.of(classes.size()), 0, 0);
    WeightSharing sharing =
        norm.streams() == 12 ? WeightSharing.roots(norm.width(), sections) : WeightSharing.NONE;
    return List.of(
        FrameSpec.linear(/* inputs= */ norm.outputs(), /* outputs= */ loss.inputs())
            .withSharing(sharing),
        loss);
  }
}
