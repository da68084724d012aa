package org.mezrab.dastgah.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.training.DastgahConfig;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;

class ForudTest {
  private static final Classes CLASSES =
      new Classes(Arrays.stream(Mode.values()).map(Mode::label).toList(), true);

  /** A passage that the network is sure of. */
  private static ModeProbabilities passage(Mode mode, int tonicCents) {
    Matrix scores = new Matrix(TonicCandidates.COUNT, Mode.values().length);
    scores
            .values()[
            Math.floorMod(tonicCents / 50, TonicCandidates.COUNT) * scores.columns()
                + mode.ordinal()] =
        10;
    return ModeProbabilities.of(scores, 1);
  }

  private static double probability(Mode avaz, int configVersion) {
    DecodingRules rules =
        Tasks.CONFIGS
            .defaults("dastgah", Map.of("version", "" + configVersion))
            .sections(DastgahConfig.class)
            .decoding()
            .rules();
    List<ModeProbabilities> passages =
        List.of(passage(avaz, 0), passage(avaz, 0), passage(avaz.dastgah(), avaz.dastgahTonic()));
    return ModeProbabilities.combine(passages, new double[3], CLASSES, rules.combination())
        .byMode()[avaz.ordinal()];
  }

  @ParameterizedTest
  @EnumSource(names = {"AFSHARI", "BAYAT_E_TORK", "BAYAT_E_ESFAHAN"})
  void descentToTheDastgahCountsForAnAvazOnAnotherTonic(Mode avaz) {
    assertThat(probability(avaz, 3))
        .isCloseTo(probability(Mode.DASHTI, 3), within(0.02))
        .isGreaterThan(probability(avaz, 2) + 0.02);
  }

  /** The two share their notes, but for one that varies. */
  @ParameterizedTest
  @EnumSource
  void dastgahLiesWhereItsNotesAreThoseOfTheAvaz(Mode mode) {
    List<Integer> own = Arrays.stream(ScaleFit.allowed(mode)).boxed().toList();
    assertThat(
            Arrays.stream(mode.dastgah().scale())
                .filter(cents -> !own.contains(Math.floorMod(cents + mode.dastgahTonic(), 1200)))
                .count())
        .isLessThanOrEqualTo(1);
  }

  @Test
  void configOfVersionTwoHasTheRulesOfItsBundles() {
    assertThat(
            Tasks.CONFIGS
                .defaults("dastgah", Map.of("version", "2"))
                .sections(DastgahConfig.class)
                .decoding()
                .rules())
        .isEqualTo(DastgahSettings.load(Bundle.shipped("dastgah", 2)).settings().rules());
  }
}
