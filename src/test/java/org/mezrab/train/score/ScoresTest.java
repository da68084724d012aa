package org.mezrab.train.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Level;
import org.mezrab.io.Json;
import org.mezrab.onset.metrics.OnsetMetrics;

class ScoresTest {
  private static Scores modes(String truths, String estimates) {
    IntFunction<DastgahMetrics.Answer> answer =
        i ->
            new DastgahMetrics.Answer(
                truths + i,
                new DastgahMetrics.Finding("" + truths.charAt(i), OptionalDouble.empty()),
                new DastgahMetrics.Finding("" + estimates.charAt(i), OptionalDouble.empty()));
    return DastgahMetrics.of(
        IntStream.range(0, truths.length()).mapToObj(answer).toList(), Level.MODE);
  }

  private static Scores songs(double... values) {
    return ChordMetrics.total(
        IntStream.range(0, values.length)
            .mapToObj(
                i ->
                    new FileScores(
                        "song" + i, 60, Map.of("majmin", values[i]), Map.of(), List.of()))
            .toList());
  }

  @Test
  void pooledOnsetsComeFromTheSummedCounts() {
    Scores pooled =
        Scores.pool(
            List.of(
                OnsetMetrics.total(List.of(new OnsetMetrics.Counts("a", 10, 50, 10))),
                OnsetMetrics.total(
                    List.of(
                        new OnsetMetrics.Counts("b", 30, 10, 5),
                        new OnsetMetrics.Counts("c", 0, 20, 0)))));
    assertThat(pooled.overall().get("F-measure")).isCloseTo(2 * 15.0 / (40 + 80), within(1e-12));
    assertThat(pooled.overall().get("Precision")).isCloseTo(15.0 / 80, within(1e-12));
    assertThat(pooled.overall().get("Recall")).isCloseTo(15.0 / 40, within(1e-12));
  }

  @Test
  void pooledFoldsKeepTheMeansOverClassesEvenThroughJson() {
    Path name = Path.of("fold");
    Scores travelled =
        Json.bind(name, Json.parse(name, Json.line(modes("aab", "abb"))), Scores.class);
    Scores pooled = Scores.pool(List.of(travelled, modes("ac", "aa")));
    assertThat(pooled.overall()).isEqualTo(modes("aabac", "abbaa").overall());
    assertThat(pooled.overall().get("balanced_accuracy"))
        .isCloseTo((2.0 / 3 + 1 + 0) / 3, within(1e-12));
  }

  @Test
  void intervalOfPlainMeanIsThePairedOneOfStudent() {
    Change change =
        BeforeAfter.of(songs(0.5, 0.6, 0.7, 0.8), songs(0.52, 0.64, 0.76, 0.88))
            .headline()
            .orElseThrow();
    // The differences have a mean of 0.05 and a deviation of 0.02582; t is 3.182 at 3 degrees of
    // freedom.
    assertThat(change.difference()).isCloseTo(0.05, within(1e-9));
    assertThat(change.margin()).isCloseTo(3.182 * 0.02582 / 2, within(1e-4));
    assertThat(change.verdict()).isEqualTo(Change.Verdict.BETTER);
  }

  @Test
  void fewOrMixedDifferencesAreNoClearChange() {
    Stream<BeforeAfter> unclear =
        Stream.of(
            BeforeAfter.of(songs(0.9), songs(0.1)),
            BeforeAfter.of(songs(0.9, 0.8), songs(0.88, 0.76)),
            BeforeAfter.of(songs(0.9, 0.8, 0.7), songs(0.9, 0.8, 0.7)),
            BeforeAfter.of(modes("ab", "ab"), modes("ab", "ba")));
    assertThat(unclear.map(each -> each.headline().orElseThrow().verdict()))
        .containsOnly(Change.Verdict.NO_CLEAR_CHANGE);
    assertThat(
            BeforeAfter.of(modes("ababab", "ababab"), modes("ababab", "bababa"))
                .headline()
                .orElseThrow()
                .verdict())
        .isEqualTo(Change.Verdict.WORSE);
  }

  @Test
  void gapInLabelsIsNoChord(@TempDir Path folder) {
    Path reference = TinyData.text(folder.resolve("reference.lab"), "0 1 C\n2 4 G\n");
    Path estimate = TinyData.text(folder.resolve("estimate.lab"), "0 2 C\n2 4 G\n");
    assertThat(
            Cli.run("eval", "chords", "--ref", reference, "--est", estimate, "--json")
                .json()
                .at("/overall/majmin")
                .asDouble())
        .isEqualTo(0.75);
  }

  @Test
  void chanceOfGainFollowsStudentAndTheDirectionOfTheMetric() {
    // 2.353 is the 95th percentile of t at 3 degrees of freedom.
    assertThat(new Change("majmin", 0.5, 0.52353, 0.01, 3, false).chanceOfGain())
        .isCloseTo(0.95, within(1e-3));
    assertThat(new Change("false alarms", 0.5, 0.52353, 0.01, 3, true).chanceOfGain())
        .isCloseTo(0.05, within(1e-3));
  }

  @Test
  void classOfOneRecordingDoesNotWidenTheIntervalOfTheMeanOverClasses() {
    // Only the one recording of class c changes. Leaving it out must not drop c from the mean.
    Change change =
        BeforeAfter.of(modes("aaaabbbbc", "aaaabbbba"), modes("aaaabbbbc", "aaaabbbbc"))
            .change("balanced_accuracy")
            .orElseThrow();
    assertThat(change.difference()).isCloseTo(1.0 / 3, within(1e-9));
    assertThat(change.error()).isLessThan(0.1);
  }
}
