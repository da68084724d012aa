package org.mezrab.dastgah.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mezrab.annotation.Note;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.training.DastgahConfig;
import org.mezrab.io.Json;
import org.mezrab.io.StoredSettings;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;

class LongPartTest {
  /** The probability of the one reference, for that melody played so many times over. */
  private static double probability(int times, double mostRepeats) {
    DecodingRules defaults =
        Tasks.CONFIGS
            .defaults("dastgah", Map.of())
            .sections(DastgahConfig.class)
            .decoding()
            .rules();
    DecodingRules rules =
        StoredSettings.of(defaults)
            .with("matching.most_repeats", Json.tree(mostRepeats))
            .bind(Path.of("rules"), DecodingRules.class, "");
    Model<DastgahSettings> shipped = DastgahSettings.load(Bundle.shipped("dastgah"));
    Reference shortest =
        Collections.min(
            Radif.of(shipped).references().stream()
                .filter(each -> each.notes().rows() >= 60)
                .toList(),
            Comparator.comparingInt(each -> each.notes().rows()));
    List<Note> notes = new ArrayList<>();
    double time = 0;
    for (int i = 0; i < times * shortest.notes().rows(); i++) {
      int row = i % shortest.notes().rows();
      double seconds = shortest.notes().get(row, 1);
      notes.add(Note.of(time, time + seconds, 0, shortest.notes().get(row, 0), 90));
      time += seconds;
    }
    return new DastgahModel(shipped.withSettings(shipped.settings().withRules(rules)))
        .analyse(MelodyLabels.of(notes).track()).gushehs().stream()
            .filter(each -> each.name().equals(shortest.name()))
            .mapToDouble(Gusheh::probability)
            .sum();
  }

  @Test
  void gushehAccountsOnlyForFewTimesItsOwnLength() {
    assertThat(probability(1, 2)).isGreaterThan(0.8);
    assertThat(probability(30, 0)).isGreaterThan(0.8);
    assertThat(probability(30, 2)).isLessThan(0.5);
  }
}
