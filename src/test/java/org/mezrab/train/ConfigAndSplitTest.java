package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

class ConfigAndSplitTest {
  private static final Path FILE = Path.of("my.yaml");

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "training: {learnig_rate: 1}|unknown key 'training.learnig_rate'; did you mean 'training.learning_rate'?",
        "epochs: 3|did you mean 'training.epochs'?",
        "training: {epochs: many}|training.epochs: should be a whole number, not 'many'",
        "training: {epochs: 0}|epochs should be from 1",
        "training: {schedule: fast}|one of [plateau, cosine]",
        "version: 99|newer version",
        "task: beats|task: should be one of",
        "seed: [|my.yaml:1: not valid YAML",
        "training: 3|should be a section",
        "model: {heads: 5}|model: heads should divide width",
        "{task: dastgah, augment.drone: 2}|augment: drone should be from 0 to 1",
        "{task: onsets, detector.harmonics: 0}|detector: harmonics should be from 1",
        "tune.space.seed: {min: 2, max: 1}|seed: should be a list of choices",
        "{seed: 1, seed: 2}|Duplicate"
      })
  void mistakesAreExplained(String yaml, String message) {
    assertThatThrownBy(() -> Tasks.CONFIGS.parse(FILE, yaml, Map.of()))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("my.yaml")
        .hasMessageContaining(message);
  }

  @Test
  void layersOverrideOneAnotherAndSurviveWriting() {
    Config config =
        Tasks.CONFIGS.parse(
            FILE,
            "init: shipped\nData: songs\ntraining:\n\tepochs: ۳\n\tweight_decay: 0,5",
            Map.of("training.batch_size", "4", "out", "a: b"));
    assertThat(config.run().training())
        .extracting(
            RunConfig.Training::epochs,
            RunConfig.Training::weightDecay,
            RunConfig.Training::batchSize,
            RunConfig.Training::learningRate)
        .containsExactly(3, 0.5, 4, 0.001);
    assertThat(config.run())
        .extracting(RunConfig::data, RunConfig::out)
        .containsExactly(List.of("songs"), "a: b");
    assertThat(Tasks.CONFIGS.parse(FILE, config.toYaml(), Map.of()).run()).isEqualTo(config.run());
  }

  /** Reading binds every section, and the search's candidates are bound here. */
  @Test
  void everyRecipeIsValid() {
    List<Path> recipes =
        InputFiles.find(Path.of("configs"), Set.of("yaml")).stream()
            .filter(file -> !file.toString().contains("defaults"))
            .toList();
    assertThat(recipes).hasSizeGreaterThan(4);
    for (Path recipe : recipes) {
      Config config = Tasks.CONFIGS.read(recipe, Map.of());
      assertThat(config.sections(Tasks.named(config.run().task()).schema().sections()))
          .hasNoNullFieldsOrProperties();
      if (!config.run().tune().space().ranges().isEmpty()) {
        assertThat(SearchSpace.candidates(config)).isNotEmpty().allSatisfy(config::with);
      }
    }
  }

  @Property(seed = "1", tries = 60)
  void noGroupIsOnBothSides(
      @ForAll @IntRange(min = 3, max = 12) int performers, @ForAll long seed) {
    List<Example> examples =
        IntStream.range(0, 40)
            .mapToObj(
                i ->
                    new Example(
                        "r" + i,
                        Path.of("r" + i),
                        null,
                        Map.of(
                            "performer",
                            "p"
                                + (i < performers
                                    ? i
                                    : new SeededRandom(seed, i).between(0, performers - 1))),
                        FILE))
            .toList();
    Function<List<Example>, Set<String>> names =
        part -> part.stream().map(e -> e.column("performer")).collect(Collectors.toSet());
    Split split = Split.of(examples, new RunConfig.Splitting(0.2, "auto"), seed);
    assertThat(names.apply(split.validation()))
        .isNotEmpty()
        .doesNotContainAnyElementsOf(names.apply(split.training()));
    assertThat(split.training()).isNotEmpty().hasSize(40 - split.validation().size());
    List<List<Example>> folds = Split.folds(examples, "Performer", 3, seed);
    assertThat(folds.stream().mapToInt(fold -> names.apply(fold).size()).sum())
        .isEqualTo(performers);
    assertThat(folds.stream().flatMap(List::stream)).containsExactlyInAnyOrderElementsOf(examples);
  }
}
