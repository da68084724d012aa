package org.mezrab.dastgah;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.model.Bundle;

/** A teacher enrols a small radif, and other performances of its gushehs are named. */
class GushehTest {
  private static final List<String> NAMES = List.of("Zabol", "حصار", "Mansuri", "Golshan");
  private static final int NOTES = 130;

  @TempDir private static Path folder;
  private static Path bundle;
  private static DastgahRecognizer recognizer;

  private static List<Note> score(int gusheh) {
    return TinyData.melody(Mode.CHAHARGAH.scale(), 60, NOTES, 100 + gusheh);
  }

  /** The first gusheh is enrolled from audio, and the others from MIDI. */
  @BeforeAll
  static void enrol() {
    StringBuilder manifest = new StringBuilder("path,dastgah,gusheh\n");
    for (int i = 0; i < NAMES.size(); i++) {
      Path file =
          i == 0
              ? TinyData.wav(folder.resolve("data/0.wav"), play(score(i)))
              : TinyData.midi(folder.resolve("data/" + i + ".mid"), score(i));
      manifest.append(file.getFileName() + ",Chahargah," + NAMES.get(i) + "\n");
    }
    Path data = TinyData.text(folder.resolve("data/manifest.csv"), manifest.toString());
    Cli.ok(
        "finetune",
        "--model",
        "dastgah",
        "--data",
        data,
        "--out",
        folder.resolve("run"),
        "--set",
        "augment.renderings=0",
        "--set",
        "finetune.judge=false",
        "--set",
        "finetune.rehearse=0",
        "--set",
        "training.epochs=1");
    bundle = folder.resolve("run/model.zip");
    recognizer = DastgahRecognizer.load(bundle);
  }

  private static Audio play(List<Note> notes) {
    return TinyData.play(notes, end(notes));
  }

  private static double end(List<Note> notes) {
    return notes.get(notes.size() - 1).end();
  }

  /** At another pitch and tempo, with grace notes, a repeated phrase and wrong notes. */
  private static List<Note> perform(List<Note> score, double start, long seed) {
    SeededRandom random = new SeededRandom(seed);
    List<Note> order = new ArrayList<>(score.subList(0, 50));
    order.addAll(score.subList(35, score.size()));
    List<Note> played = new ArrayList<>();
    double time = start;
    for (Note note : order) {
      double key = note.pitch() + 3.3 + (random.chance(0.02) ? 1 : 0);
      if (random.chance(0.1)) {
        played.add(Note.of(time, time + 0.07, 0, key + 1.5, 80));
        time += 0.07;
      }
      double seconds = (note.end() - note.start()) * random.uniform(1.1, 1.6);
      played.add(Note.of(time, time + seconds, 0, key, 90));
      time += seconds;
    }
    return played;
  }

  @ParameterizedTest
  @CsvSource({"0,Zabol,زابل", "1,Hesar,حصار", "2,Mansuri,منصوری", "3,Golshan,''"})
  void anotherPerformanceIsNamedInBothScripts(int index, String latin, String persian) {
    DastgahAnalysis analysis =
        recognizer.analyze(play(perform(score(index), 0, index)).samples(), TinyData.RATE);

    Gusheh first = analysis.gushehs().get(0);
    assertThat(List.of(first.name(), first.persian(), first.mode()))
        .containsExactly(latin, persian, "Chahargah");
    assertThat(first.probability()).isGreaterThan(0.5);
    assertThat(analysis.gushehs())
        .hasSizeLessThanOrEqualTo(3)
        .isSortedAccordingTo(Comparator.comparingDouble(Gusheh::probability).reversed());
  }

  @Test
  void anotherMelodyInTheModeIsNotClaimed() {
    DastgahAnalysis analysis =
        recognizer.analyze(TinyData.midi(folder.resolve("free.mid"), score(9)));

    assertThat(ModeNames.of(analysis.result())).isEqualTo("Chahargah");
    assertThat(analysis.gushehs().stream().mapToDouble(Gusheh::probability).sum()).isLessThan(0.5);
  }

  @Test
  void timelineAndPageShowWhichIsPlayedWhen() {
    List<Note> notes = new ArrayList<>(perform(score(2), 0, 1));
    double change = end(notes);
    notes.addAll(perform(score(1), change + 1, 2));
    Path file = TinyData.midi(folder.resolve("two.mid"), notes);

    JsonNode json = Cli.run("dastgah", file, "--model", bundle, "--json", "--timeline").json();

    JsonNode spans = json.get("gusheh_timeline");
    assertThat(spans.findValuesAsText("name")).containsExactly("Mansuri", "Hesar");
    assertThat(spans.get(0).get("end").asDouble()).isCloseTo(change, within(6.0));
    assertThat(json.get("gushehs").get(0).fieldNames())
        .toIterable()
        .contains("name", "mode", "probability");
    assertThat(Cli.ok("dastgah", file, "--model", bundle, "--format", "html"))
        .contains("Mansuri", "حصار");
  }

  @Test
  void evalScoresGushehsInAnySpelling() {
    TinyData.midi(folder.resolve("test/a.mid"), perform(score(0), 0, 5));
    TinyData.midi(folder.resolve("test/b.mid"), perform(score(1), 0, 6));
    Path manifest =
        TinyData.text(
            folder.resolve("test/manifest.csv"),
            "path,dastgah,gusheh\na.mid,Chahargah,3. Zābol\nb.mid,Chahargah,Rajaz\n");

    JsonNode overall =
        Cli.run("eval", "dastgah", "--data", manifest, "--model", bundle, "--json")
            .json()
            .get("overall");

    assertThat(overall.get("gusheh").asDouble()).isEqualTo(0.5);
  }

  @Test
  void fineTuningKeepsTheBundlesOwnMelodies() {
    Radif shipped = Radif.of(DastgahSettings.load(Bundle.shipped("dastgah")));

    assertThat(shipped.references()).hasSizeGreaterThan(200);
    assertThat(Radif.of(DastgahSettings.load(Bundle.read(bundle))).references())
        .hasSize(shipped.references().size() + NAMES.size());
  }

  @ParameterizedTest
  @CsvSource({
    "Daramad,درآمد,true",
    "Kereshmeh,10. Kereshme,true",
    "Daramad e avval,Daramad 1,true",
    "Daramad 1,Daramad 2,false",
    "Hazin,Hejaz,false"
  })
  void spellingsOfOneNameAreTheSame(String first, String second, boolean same) {
    assertThat(GushehName.same(first, second)).isEqualTo(same);
  }
}
