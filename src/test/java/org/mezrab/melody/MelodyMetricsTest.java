package org.mezrab.melody;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.ReferenceData;
import org.mezrab.io.Json;
import org.mezrab.io.TextFiles;

class MelodyMetricsTest {
  /** The frames are scored on one pair of files, and the notes on another. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void scoresEqualMirEvals(int index) {
    Path folder = ReferenceData.OWN.path("mir_eval/melody");
    Path output = folder.resolve("output" + index + ".json");
    JsonNode expected = Json.parse(output, TextFiles.read(output));
    JsonNode found =
        Cli.run(
                "eval",
                "melody",
                "--ref",
                folder.resolve(index + "ref.f0.csv"),
                "--est",
                folder.resolve(index + "est.f0.csv"),
                "--json")
            .json()
            .path("overall");
    assertThat(expected.size()).isEqualTo(19);
    expected
        .properties()
        .forEach(
            score ->
                assertThat(found.path(score.getKey()).asDouble(-1))
                    .as(score.getKey())
                    .isCloseTo(score.getValue().asDouble(), within(1e-5)));
  }
}
