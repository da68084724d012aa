package org.mezrab.melody.model;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Checks;
import org.mezrab.melody.features.LogSpectrum;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.nn.spec.ConvSpec;
import org.mezrab.nn.spec.LayerSpec;

/**
 * The {@code model} section of a config, and the layers that it describes.
 *
 * @param filters values for each semitone
 * @param layers residual layers
 */
public record ModelConfig(int filters, int layers) {
  /** The multiples of its pitch at which a semitone reads the spectrum. */
  private static final List<Double> HARMONICS =
      List.of(0.5, 1.0, 1.5, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0);

  /**
   * The semitones over which the residual layers look in turn: the steps of a melody, and the
   * octave and the fifth, which are mistaken for one another.
   */
  private static final List<Integer> INTERVALS = List.of(1, 12, 2, 7, 1);

  /** Checks the sizes. */
  public ModelConfig {
    Checks.range("filters", filters, 1, 256);
    Checks.range("layers", layers, 1, 10);
  }

  /**
   * A layer that gathers each semitone's harmonics, residual layers that each look twice as far in
   * time as the one before, and the outputs. A frame goes from [440 bins, 3] to [54 keys, filters].
   */
  public List<LayerSpec> build() {
    List<LayerSpec> specs = new ArrayList<>(List.of(harmonicLayer()));
    for (int layer = 0; layer < layers; layer++) {
      int frames = 1 << (layer % INTERVALS.size());
      int keys = INTERVALS.get(layer % INTERVALS.size());
      specs.add(ConvSpec.residual(Outputs.KEYS, filters, frames, keys));
    }
    specs.add(outputLayer());
    specs.add(Outputs.LOSS);
    return specs;
  }

  private ConvSpec harmonicLayer() {
    List<ConvSpec.Tap> taps = new ArrayList<>();
    for (double harmonic : HARMONICS) {
      double semitones = MidiPitch.of(harmonic) - MidiPitch.of(1);
      taps.add(
          new ConvSpec.Tap(
              0, Outputs.FIRST_BIN + (int) Math.round(semitones * LogSpectrum.BINS_PER_KEY)));
    }
    return new ConvSpec(
        LogSpectrum.BINS,
        MelodyFeatures.CHANNELS,
        /* stride= */ LogSpectrum.BINS_PER_KEY,
        Outputs.KEYS,
        filters,
        taps,
        /* summaries= */ 0,
        ConvSpec.Finish.RELU);
  }

  /** Each semitone gives the logits of its five pitches, and the maxima answer the questions. */
  private ConvSpec outputLayer() {
    return new ConvSpec(
        Outputs.KEYS,
        filters,
        /* stride= */ 1,
        Outputs.KEYS,
        LogSpectrum.BINS_PER_KEY,
        List.of(new ConvSpec.Tap(0, 0)),
        /* summaries= */ Outputs.SIZE - Outputs.PITCHES,
        ConvSpec.Finish.LINEAR);
  }
}
