package org.mezrab.onset.model;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.mezrab.onset.features.OnsetFeatures;

/** The {@code model} section of a config, and the layers that it describes. */
public record ModelConfig(int filters, int width, double dropout, int layers) {
  /** The mel bands that make one position of the convolutions with residual layers. */
  private static final int BANDS_PER_POSITION = 4;

  /** Checks the sizes. */
  public ModelConfig {
    Checks.range("filters", filters, 1, 64);
    Checks.range("width", width, 1, 1024);
    Checks.range("layers", layers, 0, 5);
    Checks.range("dropout", dropout, 0, 0.9);
  }

  /** Convolutions over time and frequency, and then two over time. */
  public List<LayerSpec> build() {
    List<LayerSpec> specs =
        new ArrayList<>(layers == 0 ? twoConvolutions() : residualConvolutions());
    int last = specs.get(specs.size() - 1).outputs();
    specs.add(FrameSpec.hidden(last, width).withKernel(layers == 0 ? 5 : 1).withDropout(dropout));
    specs.add(FrameSpec.hidden(width, width).withKernel(7));
    specs.add(FrameSpec.linear(width, 1));
    specs.add(new CrossEntropySpec(List.of(), /* sigmoids= */ 1, /* weight= */ 1));
    return specs;
  }

  /**
   * From [64 bands, 2] to [16, filters] over six frames, and then residual layers that each look
   * twice as far in time as the one before.
   */
  private List<LayerSpec> residualConvolutions() {
    int positions = OnsetFeatures.BANDS / BANDS_PER_POSITION;
    List<ConvSpec.Tap> patch = new ArrayList<>();
    for (int frames = -3; frames <= 2; frames++) {
      patch.add(new ConvSpec.Tap(frames, -BANDS_PER_POSITION / 2));
      patch.add(new ConvSpec.Tap(frames, BANDS_PER_POSITION / 2));
    }
    List<LayerSpec> specs = new ArrayList<>();
    specs.add(
        new ConvSpec(
            OnsetFeatures.BANDS,
            /* channels= */ 2,
            BANDS_PER_POSITION,
            positions,
            filters,
            patch,
            /* summaries= */ 0,
            ConvSpec.Finish.RELU));
    for (int layer = 0; layer < layers; layer++) {
      specs.add(ConvSpec.residual(positions, filters, 2 << layer, 1));
    }
    return specs;
  }

  /** From [64 bands, 2] to [32, filters] and [16, filters]. */
  private List<LayerSpec> twoConvolutions() {
    int first = OnsetFeatures.BANDS / 2 * filters;
    int second = OnsetFeatures.BANDS / 4 * filters;
    return List.of(
        FrameSpec.hidden(OnsetFeatures.SIZE, first).withKernel(5).withSharing(halvingBands(2)),
        FrameSpec.hidden(first, second).withKernel(3).withSharing(halvingBands(filters)));
  }

  private WeightSharing halvingBands(int channels) {
    return WeightSharing.band(channels, filters, /* stride= */ 2, /* below= */ 1, /* above= */ 2);
  }
}
