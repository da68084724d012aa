package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;

/** The melodies that a dastgah model rehearses, and is checked on, when it is fine-tuned. */
final class SyntheticPerformances {
  /** The melodies that are made up in each mode, to be scored. */
  private static final int EACH_MODE = 6;

  /** The melodies that are made up in each mode, to be rehearsed. */
  private static final int EACH_MODE_REHEARSED = 4;

  private SyntheticPerformances() {}

  /** A model's reference melodies, and some synthetic ones so that no mode goes without. */
  static List<DastgahSamples.Recording> rehearsed(Model<DastgahSettings> model) {
    Classes classes = Classes.of(model);
    List<DastgahSamples.Recording> recordings = new ArrayList<>();
    for (Reference reference : Radif.of(model).references()) {
      GroundTruth truth = GroundTruth.of(example(reference.name(), reference.mode()), classes);
      recordings.add(new DastgahSamples.Recording(truth, List.of(reference::track)));
    }
    for (ClipSet.Item item : synthetic(classes, EACH_MODE_REHEARSED, /* seed= */ 1)) {
      recordings.add(new DastgahSamples.Recording(item.truth(), List.of(item.clip()::track)));
    }
    return recordings;
  }

  /** Other synthetic melodies, in each of a model's Persian modes. */
  static ClipSet scored(Classes classes) {
    return new ClipSet(synthetic(classes, EACH_MODE, /* seed= */ 2));
  }

  private static List<ClipSet.Item> synthetic(Classes classes, int each, long seed) {
    List<ClipSet.Item> items = new ArrayList<>();
    for (Mode mode : classes.modes().stream().flatMap(Optional::stream).toList()) {
      for (int take = 0; take < each; take++) {
        Example example = example(mode.label() + " " + take, mode.label());
        PitchTrack track =
            SyntheticMelody.in(mode, new SeededRandom(seed, mode.label().hashCode(), take));
        items.add(
            new ClipSet.Item(
                example.name(), GroundTruth.of(example), new Clip(example.file(), 0, track)));
      }
    }
    return items;
  }

  private static Example example(String name, String mode) {
    Path source = Path.of("studies");
    return new Example(name, source, null, Map.of("mode", mode), source);
  }
}
