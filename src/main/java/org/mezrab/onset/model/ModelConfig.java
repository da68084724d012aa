package org.mezrab.onset.model;

import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.WeightSharing;
import org.mezrab.onset.features.OnsetFeatures;

/** The {@code model} section of a config, and the layers that it describes. */
public record ModelConfig(int filters, int width, double dropout) {
  /** Checks the sizes. */
  public ModelConfig {
    Checks.range("filters", filters, 1, 64);
    Checks.range("width", width, 1, 1024);
    Checks.range("dropout", dropout, 0, 0.9);
  }

  /**
   * Two convolutions over time and frequency, then two over time. A frame goes from [64 bands, 2]
   * to [32, filters], [16, filters], [width] and [1].
   */
  public List<LayerSpec> build() {
    int first = OnsetFeatures.BANDS / 2 * filters;
    int second = OnsetFeatures.BANDS / 4 * filters;
    return List.of(
        FrameSpec.hidden(OnsetFeatures.SIZE, first).withKernel(5).withSharing(halvingBands(2)),
        FrameSpec.hidden(first, second).withKernel(3).withSharing(halvingBands(filters)),
        FrameSpec.hidden(second, width).withKernel(5).withDropout(dropout),
        FrameSpec.hidden(width, width).withKernel(7),
        FrameSpec.linear(width, 1),
        new CrossEntropySpec(List.of(), /* sigmoids= */ 1, /* weight= */ 1));
  }

  private WeightSharing halvingBands(int channels) {
    return WeightSharing.band(channels, filters, /* stride= */ 2, /* below= */ 1, /* above= */ 2);
  }
}
