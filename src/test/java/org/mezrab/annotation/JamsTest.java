package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.annotation.LabelFiles.Kind;

/** In the sources, single quotation marks stand for double ones. */
class JamsTest {
  private static final List<Segment> CHORDS =
      List.of(new Segment(0, 2, "C:maj"), new Segment(2, 5, "A:min"));

  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private Path file(String json) {
    return TinyData.text(folder.resolve("a.jams"), json.replace('\'', '"'));
  }

  private Path jams(String... annotations) {
    return file("{'annotations': [" + String.join(",", annotations) + "]}");
  }

  private static String annotation(String namespace, String first, String second) {
    return ("{'namespace': '%s', 'data': [{'time': 0, 'duration': 2, 'value': '%s'},"
            + " {'time': 2, 'duration': 3, 'value': '%s', 'confidence': NaN}]}")
        .formatted(namespace, first, second);
  }

  @Test
  void chordsComeFromChordAnnotationWhateverStandsBeforeIt() {
    Path file =
        jams(
            "{'namespace': 'onset', 'data': [{'time': NaN, 'value': -Infinity}]}",
            annotation("segment_open", "A", "B"),
            "{'namespace': 'chord', 'data': []}",
            annotation("chord", "C:maj", "A:min"));
    assertThat(LabelFiles.readChords(file, warnings)).isEqualTo(CHORDS);
    assertThat(LabelFiles.read(file, "", Kind.CHORDS_FIRST, warnings)).isEqualTo(CHORDS);
    assertThat(warnings.messages()).isEmpty();
    assertThat(LabelFiles.read(file, "", Kind.FREE, warnings))
        .extracting(Segment::label)
        .containsExactly("A", "B");
  }

  @Test
  void sectionsAloneAreNoChords() {
    Path file = jams(annotation("segment_open", "A", "B"));
    assertThatThrownBy(() -> LabelFiles.readChords(file, warnings))
        .hasMessageContaining("--free-labels");
  }

  @Test
  void optionChoosesAmongSeveral() {
    Path file = jams(annotation("chord", "G", "D"), annotation("chord_harte", "C:maj", "A:min"));
    Path lab = TinyData.text(folder.resolve("a.lab"), LabelFiles.format(CHORDS));
    Cli.Result first = Cli.run("eval", "chords", "--json", "--ref", file, "--est", lab);
    assertThat(first.json().at("/overall/root").asDouble()).isZero();
    assertThat(first.err()).contains("--annotation");
    for (Cli.Result second :
        List.of(
            Cli.run("eval", "chords", "--json", "--ref", file, "--est", lab, "--annotation", 2),
            Cli.run(
                "eval", "chords", "--json", "--ref", lab, "--est", file, "--est-annotation", 2))) {
      assertThat(second.json().at("/overall/root").asDouble()).isEqualTo(1);
    }
    assertThatThrownBy(() -> LabelFiles.read(file, "3", Kind.CHORDS, warnings))
        .hasMessageContaining("has no annotation '3', only 1 'chord', 2 'chord_harte'");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'chord': [{'data': [{'start': {'value': 0}, 'end': {'value': 2}, 'label': {'value': 'C:maj'}},"
            + " {'start': {'value': 2}, 'end': {'value': 5}, 'label': {'value': 'A:min'}}]}]}",
        "{'chord': [{'data': [{'time': {'value': 0}, 'label': {'value': 'C:maj'}}, {'time': {'value': 2},"
            + " 'label': {'value': 'A:min'}}, {'time': {'value': 5}, 'label': {'value': 'N'}}]}]}",
        "{'annotations': [{'namespace': 'chord', 'data':"
            + " {'time': [0, 2], 'duration': [NaN, 3], 'value': ['C:maj', 'A:min']}}]}"
      })
  void olderAndDenseLayoutsAreRead(String json) {
    assertThat(LabelFiles.readChords(file(json), warnings)).isEqualTo(CHORDS);
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"{'a': +1}", "{/* note */}", "{'a': 1} {}", "{'a': 01}"})
  void faultsDoNotNameTheParsersOptions(String json) {
    assertThatThrownBy(() -> LabelFiles.readChords(file(json), warnings))
        .hasMessageContaining("a.jams:1: not valid JSON")
        .hasMessageNotContaining("Feature");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "A:min7(*5,b9)/b3|chord",
        "X|chord",
        "Am|segment_open",
        "E/G#|segment_open",
        "N.C.|segment_open",
        "c:maj|segment_open",
        "Ap:min|segment_open"
      })
  void onlyStandardLabelsAreWrittenAsChordsAndAllAreReadBack(String label, String namespace) {
    Jams.Annotation written = Jams.labels(List.of(new Jams.Observation(0, 2, label, 0.5)));
    assertThat(written.namespace()).isEqualTo(namespace);
    assertThat(LabelFiles.readChords(file(Jams.format(2, List.of(written))), warnings))
        .containsExactly(new Segment(0, 2, label));
  }
}
