package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.io.Checks;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;

/** The {@code model} section of a config, and the layers that it describes. */
public record ModelConfig(
    Method method,
    String melody,
    boolean persianNames,
    ClassChoice classes,
    int features,
    List<Integer> hidden,
    double inputDropout,
    double dropout,
    double softness,
    double svmCost) {
  /** Which classes a fine-tuned model gets, when the data has some that the first one lacks. */
  public enum ClassChoice {
    AUTO,
    ADDED,
    OWN
  }

  /** Checks the values. */
  public ModelConfig {
    Checks.that(
        hidden.stream().allMatch(size -> size != null && size >= 1 && size <= 4096)
            && hidden.size() <= 16,
        "hidden should list up to 16 sizes from 1 to 4096");
    Checks.range("features", features, 1, TonicCandidates.VERSION);
    Checks.range("input_dropout", inputDropout, 0, 0.9);
    Checks.range("dropout", dropout, 0, 0.9);
    Checks.range("softness", softness, 1e-3, 10);
    Checks.range("svm_cost", svmCost, 1e-3, 1e6);
  }

  /** All the layers, from [batch, 24, features] to [batch, 24, classes]. */
  public List<LayerSpec> build(int classes) {
    List<LayerSpec> layers = new ArrayList<>();
    int inputs = TonicCandidates.size(features);
    for (int size : hidden) {
      layers.add(
          FrameSpec.hidden(inputs, size).withDropout(layers.isEmpty() ? inputDropout : dropout));
      inputs = size;
    }
    layers.addAll(head(inputs, classes));
    return layers;
  }

  /** The last two layers. */
  public List<LayerSpec> head(int inputs, int classes) {
    return List.of(
        FrameSpec.linear(inputs, classes).withDropout(dropout), new HingeSpec(classes, softness));
  }
}
