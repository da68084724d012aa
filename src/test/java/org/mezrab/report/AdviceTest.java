package org.mezrab.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.train.Judgement;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

class AdviceTest {
  private static final Scoring SCORING =
      Scoring.ofMeans("chords", List.of("majmin", "sevenths"), Set.of());

  /** Four songs whose scores moved from one half by about so much. */
  private static Scores songs(double majmin, double sevenths) {
    List<FileScores> files = new ArrayList<>();
    for (double share : new double[] {0.8, 0.9, 1.1, 1.2}) {
      Map<String, Double> values =
          Map.of("majmin", 0.5 + share * majmin, "sevenths", 0.5 + share * sevenths);
      files.add(new FileScores("song" + files.size(), 60, values, Map.of(), List.of()));
    }
    return SCORING.total(files);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0.01|0.046|Use the tuned model: it is probably better in majmin and sevenths.",
        "0|0.046|Use the tuned model: it is probably better in sevenths.",
        "0.02|-0.02|Use the tuned model: it is probably better in majmin, though probably worse in sevenths.",
        "-0.02|0.02|so choose by which matters to you.",
        "-0.02|0|Keep the base model: the tuned one is probably worse in majmin.",
        "0.001|-0.001|Neither model is clearly better"
      })
  void followsTheChangesThatMatter(double majmin, double sevenths, String advice) {
    BeforeAfter scores = BeforeAfter.of(songs(0, 0), songs(majmin, sevenths));
    assertThat(
            Advice.of(
                new Judgement(Optional.of(scores), "", Optional.empty(), Optional.empty(), false)))
        .contains(advice);
  }

  @Test
  void tableHasOneRowForEachScoreThatMatters() {
    assertThat(RunTables.mainChanges(BeforeAfter.of(songs(0, 0), songs(0, 0.04))))
        .containsExactly(
            List.of("held out, %", "before", "after", "change", "chance of a gain"),
            List.of("majmin", "50.0", "50.0", "+0.0", "50%"),
            List.of("sevenths", "50.0", "54.0", "+4.0", "99%"));
  }
}
