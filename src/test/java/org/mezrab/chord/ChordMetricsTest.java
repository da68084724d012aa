package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.mezrab.Cli;
import org.mezrab.ReferenceData;
import org.mezrab.TinyData;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.report.ScoreTables;
import org.mezrab.train.score.Scores;

class ChordMetricsTest {
  @ParameterizedTest
  @MethodSource("org.mezrab.ReferenceData#mirEvalCases")
  void allFifteenScoresEqualMirEval(ReferenceData data, int index) {
    Path folder = data.path("mir_eval/chord");
    JsonNode expected = Json.read(folder.resolve("output0" + index + ".json"));
    JsonNode actual =
        Cli.run(
                "eval",
                "chords",
                "--ref",
                folder.resolve("ref0" + index + ".lab"),
                "--est",
                folder.resolve("est0" + index + ".lab"),
                "--json")
            .json()
            .get("overall");
    assertThat(expected.size()).isEqualTo(15);
    expected
        .properties()
        .forEach(
            score ->
                assertThat(actual.get(score.getKey()).asDouble())
                    .as(score.getKey())
                    .isCloseTo(score.getValue().asDouble(), within(1e-6)));
  }

  private static Map<String, Double> score(String reference, String estimate) {
    return ChordMetrics.evaluate(
            "", List.of(new Segment(0, 1, reference)), List.of(new Segment(0, 1, estimate)), false)
        .values();
  }

  @ParameterizedTest
  @CsvSource({
    "C:7,C:maj,majmin,1",
    "C:7,C:maj,sevenths,0",
    "C/3,C,majmin,1",
    "C/3,C,majmin_inv,0",
    "A:min7,C:maj,mirex,1",
    "A:min7,C:maj,root,0",
    "C:dim,C:min,thirds,1",
    "C:dim,C:min,triads,0",
    "Ap:min,Ab>:min,tetrads,1",
    "Ap:min,A:min,root,0",
    "Ap:min,Ab:min,mirex,0",
    "Ap:min7,C>:maj,mirex,0",
    "Ap:min7,Cp:maj,mirex,1"
  })
  void rulesTellChordsApart(String reference, String estimate, String rule, double expected) {
    assertThat(score(reference, estimate)).containsEntry(rule, expected);
  }

  @Test
  void setIsWeightedByDurationAndMissingEstimateCountsAsZero(@TempDir Path folder) {
    TinyData.text(folder.resolve("ref/a.lab"), "0 6 C\n");
    TinyData.text(folder.resolve("ref/sub/b.csv"), "0,2,G\n");
    TinyData.text(folder.resolve("ref/c.lab"), "0 2 N\n");
    TinyData.text(folder.resolve("est/a.lab"), "0 9 C\n");
    TinyData.text(folder.resolve("est/sub/b.lab"), "0 0.5 G\n");
    Cli.Result result =
        Cli.run(
            "eval",
            "chords",
            "--ref",
            folder.resolve("ref"),
            "--est",
            folder.resolve("est"),
            "--json");
    result.assertRefused("c.lab: has no estimate");
    JsonNode json = Json.parse(folder, result.out());
    assertThat(
            Stream.of("overall", "mean", "median")
                .map(key -> Numbers.round(json.get(key).get("majmin").asDouble(), 4)))
        .containsExactly(0.65, 0.4167, 0.25);
    assertThat(json.get("files")).hasSize(3);
  }

  @Test
  void qualitiesNeedTheRightRootForRecallAndPrecision() {
    List<Segment> reference =
        List.of(new Segment(0, 6, "C:maj"), new Segment(6, 8, "G:7"), new Segment(8, 9, "N"));
    List<Segment> estimate =
        List.of(new Segment(0, 3, "C:maj"), new Segment(3, 6, "F:7"), new Segment(6, 9, "G:7"));

    Scores scores =
        ChordMetrics.total(List.of(ChordMetrics.evaluate("", reference, estimate, false)));

    assertThat(scores.overall().get("quality_recall")).isEqualTo((0.5 + 1) / 2);
    assertThat(ScoreTables.text(scores))
        .containsPattern("\n7 +22.2 +100.0 +33.3")
        .doesNotContain("other root");
  }

  @Test
  void seventhsAsTriadsIsTheScoreWithoutTheEstimatesSevenths() {
    List<Segment> reference = List.of(new Segment(0, 3, "C"), new Segment(3, 4, "G:7"));
    List<Segment> estimate = List.of(new Segment(0, 3, "C:maj7"), new Segment(3, 4, "G:7"));
    assertThat(ChordMetrics.evaluate("song", reference, estimate, false).values())
        .containsEntry("sevenths", 0.25)
        .containsEntry("sevenths_as_triads", 0.75);
  }
}
