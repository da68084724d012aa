package org.mezrab.dastgah;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;

/** An album in Chahargah whose second track is in Segah, and an album in Segah. */
class TogetherTest {
  @TempDir static Path folder;
  private static List<Path> album;

  private static Path track(String name, Mode mode, int seed) {
    double tonic = mode == Mode.SEGAH ? 63.5 : 60;
    return TinyData.midi(folder.resolve(name), TinyData.melody(mode.scale(), tonic, 170, seed));
  }

  @BeforeAll
  static void write() {
    album =
        List.of(
            track("a/1 opening.mid", Mode.CHAHARGAH, 1),
            track("a/۲ away.mid", Mode.SEGAH, 2),
            track("a/10 return.mid", Mode.CHAHARGAH, 3));
    track("b/1.mid", Mode.SEGAH, 4);
    TinyData.text(folder.resolve("b/2.mid"), "damaged");
    TinyData.text(folder.resolve("c/only.mid"), "damaged");
  }

  @Test
  void eachFolderIsOnePerformanceInNaturalOrder() {
    Cli.Result result = Cli.run("dastgah", folder, "--together", "--json");
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("2.mid", "only.mid");
    List<JsonNode> lines = result.out().lines().map(line -> Json.parse(folder, line)).toList();
    assertThat(lines.stream().map(line -> InputFiles.stem(Path.of(line.get("file").asText()))))
        .containsExactly("1 opening", "۲ away", "10 return", "1");
    assertThat(lines.stream().map(line -> line.get("mode").asText()))
        .containsExactly("Chahargah", "Segah", "Chahargah", "Segah");
    assertThat(lines.stream().map(line -> line.at("/performance/mode").asText()))
        .containsExactly("Chahargah", "Chahargah", "Chahargah", "Segah");
    assertThat(lines.get(1).get("performance").fieldNames())
        .toIterable()
        .containsExactly("family", "dastgah", "mode", "probabilities");
  }

  @Test
  void textGivesTheSoundAndThePlace() {
    assertThat(Cli.ok("dastgah", folder.resolve("a"), "--together"))
        .contains("sounds like Segah; in Chahargah");
    assertThat(Cli.ok("dastgah", folder.resolve("a"), "--json")).doesNotContain("performance");
  }

  @Test
  void recogniserJudgesFilesTogether() {
    Performance found = DastgahRecognizer.shipped().analyzeTogether(album, Feedback.NONE);
    assertThat(ModeNames.of(found.result())).isEqualTo("Chahargah");
    assertThat(found.tracks().stream().map(track -> ModeNames.of(track.result())))
        .containsExactly("Chahargah", "Segah", "Chahargah");
  }
}
