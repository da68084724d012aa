package org.mezrab.dastgah;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.io.Json;
import org.mezrab.train.score.Confusion;
import org.mezrab.train.score.Scores;

class DastgahMetricsTest {
  private static final List<String> CLASSES =
      List.of("Chahargah", "Homayun", "Mahur", "Segah", "Shur");

  /**
   * Tables 1 and 2 of Geravanchizadeh et al., and the means of their table 4, whose precision and
   * recall are swapped.
   */
  @ParameterizedTest
  @CsvSource({
    "20800 14320 42400 03151 26002,0.34,0.736,0.423,0.346,0.21",
    "52111 35110 14401 13150 02035,0.48,0.792,0.519,0.488,0.36"
  })
  void publishedTablesAreReproduced(
      String matrix, double plain, double oneAgainstRest, double precision, double f, double mcc) {
    List<DastgahMetrics.Answer> answers = new ArrayList<>();
    for (int i = 0; i < 25; i++) {
      DastgahMetrics.Answer answer =
          new DastgahMetrics.Answer(
              "",
              new DastgahMetrics.Finding(CLASSES.get(i / 5), OptionalDouble.empty()),
              new DastgahMetrics.Finding(CLASSES.get(i % 5), OptionalDouble.empty()));
      answers.addAll(Collections.nCopies(matrix.charAt(i + i / 5) - '0', answer));
    }
    Scores scores = DastgahMetrics.of(answers, Level.FAMILY);
    List<Confusion.OneAgainstRest> classes = scores.confusion().perClass();
    assertThat(
            Stream.of("accuracy", "balanced_accuracy", "one_against_rest_accuracy")
                .mapToDouble(scores.overall()::get)
                .toArray())
        .containsExactly(new double[] {plain, plain, oneAgainstRest}, within(1e-9));
    assertThat(classes.stream().mapToDouble(Confusion.OneAgainstRest::precision).average())
        .hasValueCloseTo(precision, within(0.002));
    assertThat(classes.stream().mapToDouble(Confusion.OneAgainstRest::f).average())
        .hasValueCloseTo(f, within(0.002));
    assertThat(classes.stream().mapToDouble(Confusion.OneAgainstRest::mcc).average())
        .hasValueCloseTo(mcc, within(0.015));
  }

  @Test
  void manifestIsScoredAgainstJsonLinesAtEachLevel(@TempDir Path folder) {
    Path reference =
        TinyData.text(
            folder.resolve("ref.csv"),
            "path,dastgah,shahed_hz\na.mp3,Dashti,220\nb.mp3,نوا,300\nc.mp3,Segah,\nd.mp3,Segah,\n");
    Path estimate =
        TinyData.text(
            folder.resolve("est.json"),
            "{\"file\":\"x/a.mp3\",\"mode\":\"Shur\",\"shahed_hz\":445}\n{\"file\":\"x/b.mp3\",\"mode\":\"Shur\",\"shahed_hz\":330}\n{\"file\":\"x/c.mp3\",\"mode\":\"Segah\"}\n");
    Cli.Result result = Cli.run("eval", "dastgah", "--ref", reference, "--est", estimate, "--json");
    result.assertRefused("d has no estimate");
    JsonNode overall = Json.parse(folder, result.out()).get("overall");
    assertThat(
            Stream.of("family", "dastgah", "mode", "shahed")
                .map(key -> overall.get(key).asDouble()))
        .containsExactly(0.75, 0.5, 0.25, 0.5);
  }

  @ParameterizedTest
  @CsvSource({
    "Shoor,Shur",
    "SHOUR,Shur",
    "Šur,Shur",
    "Dastgah-e Shur,Shur",
    "دستگاه شور,Shur",
    "Chahargāh,Chahargah",
    "Čahārgāh,Chahargah",
    "chahar gah,Chahargah",
    "Homayoun,Homayun",
    "همايون,Homayun",
    "Bayat-e Zand,Bayat-e Tork",
    "bayate tork,Bayat-e Tork",
    "BayateTork,Bayat-e Tork",
    "بيات ترك,Bayat-e Tork",
    "آواز بیات اصفهان,Bayat-e Esfahan",
    "Bayat Esfahan,Bayat-e Esfahan",
    "Isfahan,Bayat-e Esfahan",
    "Abu'ata,Abu-Ata",
    "ابو عطا,Abu-Ata",
    "سه گاه,Segah",
    "Se-gah,Segah",
    "راست پنجگاه,Rast-Panjgah",
    "Rast_Panjgah,Rast-Panjgah",
    "Mahoor,Mahur",
    "Navā,Nava",
    "Bayat-i Kurd,Bayat-e Kord",
    "Shur/Nava,Shur",
    "Shushtari,Shushtari",
    "شوشتري,شوشتری"
  })
  void namesAreReadInTheUsualSpellings(String written, String printed) {
    assertThat(ModeNames.canonical(written)).isEqualTo(printed);
  }
}
