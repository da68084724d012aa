package org.mezrab.annotation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.train.data.FeatureCache;

/** One bad row costs that row and a warning. In the sources, ~ ends a line and ' stands for ". */
class BadRowsTest {
  private static final List<Segment> AROUND_UNKNOWN =
      List.of(new Segment(0, 2, "C"), new Segment(2, 4, "X"), new Segment(4, 6, "G"));

  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  private Path file(String name, String text) {
    return TinyData.text(folder.resolve(name), text.replace('~', '\n').replace('\'', '"'));
  }

  private void assertOnlyTheMiddleIsLost(Path file, String place) {
    assertThat(LabelFiles.readChords(file, warnings)).isEqualTo(AROUND_UNKNOWN);
    assertThat(warnings.messages()).singleElement().asString().startsWith(file + place);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2,4,Hm",
        "2,4,",
        "2,4",
        "2",
        "4,2,F",
        "2,-4,F",
        "two,4,F",
        "2,#REF!,F",
        "2,1e9,F",
        "NaN,NaN,F",
        "chorus"
      })
  void rowOfTable(String row) {
    assertOnlyTheMiddleIsLost(file("a.csv", "0,2,C~" + row + "~4,6,G"), ":2: ");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'time': 2, 'duration': -3.5, 'value': 'F'}",
        "{'time': null, 'duration': 2, 'value': 'F'}",
        "{'time': 2, 'duration': 'long', 'value': 'F'}",
        "{'time': 2, 'duration': 2, 'value': null}",
        "{'time': 2, 'duration': 2, 'value': 'Hm'}",
        "null"
      })
  void observationOfJams(String row) {
    String json =
        "{'annotations': [{'namespace': 'chord', 'data': [{'time': 0, 'duration': 2, 'value': 'C'}, "
            + row
            + ", {'time': 4, 'duration': 2, 'value': 'G'}]}]}";
    assertOnlyTheMiddleIsLost(file("a.jams", json), ": observation 2: ");
  }

  @Test
  void intervalOfTextGridWhoseTierIsStillChosen() {
    String grid =
        "'ooTextFile'~'TextGrid'~0 6 <exists> 2~'IntervalTier' 'one' 0 6 1 0 6 'words'"
            + "~'IntervalTier' 'two' 0 6 3 0 2 'C' 2 4 'Hm' 4 6 'G'";
    assertOnlyTheMiddleIsLost(file("a.TextGrid", grid), ":5: ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"x", "-5", "1e9"})
  void rowOfOnsets(String row) {
    Path file = file("a.onsets", "0.5~" + row + "~2.25");
    assertThat(OnsetFiles.read(file, "", warnings)).containsExactly(0.5, 2.25);
    assertThat(warnings.messages()).singleElement().asString().startsWith(file + ":2: ");
  }

  @Test
  void fileOfMostlyBadRowsIsRefused() {
    Path lyrics = file("a.lab", "0 2 A~2 4 day~4 6 goes");
    assertThatThrownBy(() -> LabelFiles.readChords(lyrics, warnings))
        .hasMessage(lyrics + ":2: 'day' is not a chord");
    assertThat(warnings.messages()).isEmpty();
  }

  @Test
  void recordingWithMisspeltChordIsStillScoredAndTrainedOn() {
    Path sound = TinyData.wav(folder.resolve("a.wav"), TinyData.chords(2, "C", "F", "G"));
    Path labels = file("a.lab", "0 2 C~2 4 Hm~4 6 G");

    Cli.Result scored = Cli.run("eval", "chords", "--data", folder, "--json");
    assertThat(scored.json().at("/overall/majmin").asDouble()).isGreaterThan(0.9);
    assertThat(scored.err()).containsOnlyOnce("a.lab:2: 'Hm' is not a chord");

    FeatureConfig features =
        new FeatureConfig(FeatureConfig.Scaling.LEVEL, true, 108, Spectrogram.Frames.SAMPLED);
    RecordingLoader loader =
        new RecordingLoader(
            Vocabulary.LARGE,
            new FrontEnd(features, 0, 1),
            new FeatureCache(folder.resolve("cache")),
            warnings);
    assertThat(loader.load(sound, labels, "").frames()).isEqualTo(65);
    assertThat(warnings.messages()).singleElement().asString().contains("'Hm' at 2.00 s");
  }
}
