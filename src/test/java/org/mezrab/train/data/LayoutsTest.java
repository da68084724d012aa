package org.mezrab.train.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig.Reading;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.DataReader;
import org.mezrab.train.DataSets;
import org.mezrab.train.TrainingData;

/** Data sets as other people lay them out. */
class LayoutsTest {
  @TempDir private Path folder;
  private final Warnings warnings = new Warnings();

  /** A file's content follows from words in its path. */
  private void create(String names) {
    for (String name : names.split(";", -1)) {
      String content = "0 1 C\n1 2 G\n";
      if (name.contains("onset") || name.contains("beat")) {
        content = "0.5\n1.0\n";
      } else if (name.contains("lyric") || name.equals("audio/a.txt")) {
        content = "some words\nmore words\n";
      } else if (name.contains("seg")) {
        content = "0 1 intro\n1 2 verse\n";
      } else if (name.contains("f0")) {
        content = "0.00,440\n0.01,440\n";
      }
      TinyData.text(folder.resolve(name), content);
    }
  }

  private List<Example> read(String task) {
    return new DataSets(Tasks.named(task), Reading.DEFAULT).read(List.of(folder), warnings);
  }

  private static String describe(Example example) {
    return Stream.of(
            GroundTruth.of(example).mode(),
            example.column(Column.PERFORMER),
            Split.Part.of(example) == Split.Part.TRAINING ? "" : Split.Part.of(example).name())
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" "));
  }

  private void melody(String name, Mode mode, int seed) {
    TinyData.midi(folder.resolve(name), TinyData.melody(mode.scale(), 62, 70, seed));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "train/Shur/a.mid;test/Segah/a.mid|Shur;Segah TEST",
        "Shur/Train set/a.mid;Shur/02 val/a.mid;Segah/آزمون/a.mid|Shur;Shur VALIDATION;Segah TEST",
        "test/Shur/a.mid;test/Segah/a.mid|Shur;Segah",
        "01 Shur/a.mid;۰۲ - سه گاه/a.mid;3_Mahur (ماهور)/a.mid|Shur;Segah;Mahur",
        "Ali/Shur/a.mid;Ali/Segah/a.mid;Sara/Shur/a.mid|Shur Ali;Segah Ali;Shur Sara",
        "Shur/Dashti/Ali/a.mid;Segah/Ali/a.mid;Segah/Sara/a.mid|Dashti Ali;Segah Ali;Segah Sara",
        "Dashti/Shur/a.mid;Shur-Nava/Nava/a.mid|Dashti;Nava",
        "Ali/Shur/a.mid;Ali/Purvi/a.mid;Sara/Purvi/a.mid|Shur Ali;Purvi Ali;Purvi Sara",
        "corpus v2/audio/train/Ussak/a.mid;corpus v2/audio/test/Hicaz/a.mid|Ussak;Hicaz TEST",
        "Ussak/one/a.mid;Ussak/two/a.mid;Hicaz/three/a.mid|Ussak;Ussak;Hicaz",
        "tar/Ussak/a.mid;tar/Hicaz/a.mid;ney/Ussak/a.mid|Ussak;Hicaz;Ussak",
        "Shur/Daramad/a.mid;Segah/Daramad/a.mid;Segah/Zabol/a.mid|Shur;Segah;Segah",
        "test/My Class/a.mid;train/my_class/a.mid;train/B/a.mid|My Class TEST;My Class;B"
      })
  void foldersNameSplitsClassesAndPerformersInAnyOrder(String files, String expected) {
    create(files);
    assertThat(read("dastgah").stream().map(LayoutsTest::describe))
        .containsExactlyInAnyOrder(expected.split(";", -1));
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Ali/Ussak/a.mid;Ali/Hicaz/a.mid;Sara/Ussak/a.mid",
        "Shur/Segah/a.mid;Shur/b.mid",
        "Ussak/Nava/a.mid;Ussak/Ali/a.mid;Hicaz/Ali/a.mid;Hicaz/Sara/a.mid"
      })
  void doubtAboutTheClassesStopsTheReading(String files) {
    create(files);
    assertThatThrownBy(() -> read("dastgah"))
        .hasMessageContainingAll("could be", "--write-manifest");
  }

  @Test
  void writtenManifestCanBeCorrected() {
    melody("Ali/Ussak/a.mid", Mode.SHUR, 1);
    melody("Ali/Hicaz/a.mid", Mode.HOMAYUN, 2);
    melody("Sara/Ussak/a.mid", Mode.SHUR, 3);
    Cli.Result stopped = Cli.run("dataset", "check", folder);
    stopped.assertRefused("'Ali', 'Sara', or 'Hicaz', 'Ussak'");
    assertThat(stopped.out()).contains("Problems: 1");

    Path manifest = folder.resolve("manifest.csv");
    assertThat(Cli.run("dataset", "check", folder, "--write-manifest", manifest).code()).isOne();
    String text = TextFiles.read(manifest);
    assertThat(text).startsWith("path,performer,mode\nAli/Hicaz/a.mid,Hicaz,Ali\n");
    Cli.run("dataset", "check", folder, "--write-manifest", manifest).assertRefused("--force");

    TinyData.text(manifest, text.replace("performer,mode", "mode,performer"));
    assertThat(read("dastgah").stream().map(LayoutsTest::describe))
        .containsExactly("Hicaz Ali", "Ussak Ali", "Ussak Sara");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "chords|audio/a.ogg;audio/a.txt;chords/a.lab|chords/a.lab",
        "chords|audio_wav/a.ogg;ann_chord/a.csv;ann_structure/a.csv|ann_chord/a.csv",
        "chords|audio/a.ogg;x/a.lab;seg/a.lab;lyrics/a.txt;beats/a.txt|x/a.lab",
        "chords|mic/00_take_mic.ogg;ann/00_take.lab|ann/00_take.lab",
        "chords|hex/a_hex_cln.ogg;hex/b_hex_cln.ogg;ann/a.lab;ann/b.lab|ann/a.lab;ann/b.lab",
        "chords|a_mic.ogg;a_chords.txt;a_lyrics.txt|a_chords.txt",
        "chords|one/mix.ogg;one/chords.lab;two/mix.ogg;two/chords.lab|one/chords.lab;two/chords.lab",
        "chords|one/01 take.ogg;one/chords.txt;one/lyrics.txt|one/chords.txt",
        "chords|audio/one.ogg;ann/one/full.lab|ann/one/full.lab",
        "chords|one/mix.ogg;labels/one.lab|labels/one.lab",
        "chords|audio/Let It Be.ogg;lab/let_it_be.lab|lab/let_it_be.lab",
        "chords|audio/يك ۱.ogg;lab/یک 1.lab|lab/یک 1.lab",
        "onsets|audio/a.ogg;beats/a.txt;onsets/a.txt|onsets/a.txt",
        "onsets|a.ogg;a.onsets.txt;a.beats.txt|a.onsets.txt"
      })
  void labelsAreFoundAmongOtherFiles(String task, String files, String labels) {
    create(files);
    assertThat(Tasks.guess(folder).name()).isEqualTo(task);
    assertThat(read(task).stream().map(Example::labelFile))
        .containsExactlyElementsOf(Stream.of(labels.split(";", -1)).map(folder::resolve).toList());
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "audio/a.ogg;audio/b.ogg;chords/a.csv;structure/a.csv;structure/b.csv|b.ogg",
        "a.ogg;a.lab;Love_Me.ogg;Love.lab|Love_Me.ogg",
        "a.ogg;a.lab;a_live.ogg;b.ogg;b.lab;b_live.ogg|a_live.ogg",
        "x_mic.ogg;x.lab;take_comp_mic.ogg;take_solo.lab|take_comp_mic.ogg"
      })
  void likeNamesAreNotEnough(String files, String unlabelled) {
    create(files);
    assertThat(read("chords")).noneMatch(example -> example.file().endsWith(unlabelled));
    assertThat(warnings.messages().get(0)).contains(unlabelled + ": has no label file");
  }

  @Test
  void versionsOfOneSongShareLabelsAndStayTogether() {
    create("mic/a_mic.ogg;mix/a_mix.ogg;ann/a.lab");
    assertThat(Split.count(read("chords"), "auto")).isOne();
    assertThat(read("chords")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"csv mid", "f0.csv notes.csv mid"})
  void dottedPartIsSuffix(String extensions) {
    create("a.ogg;a.f0.csv;b.ogg;b.mid;audio/c.ogg;pitch/c.notes.csv");
    assertThat(
            Examples.paired(folder, Set.of("ogg"), List.of(extensions.split(" ", -1)), warnings)
                .stream()
                .map(example -> example.labelFile().getFileName().toString()))
        .containsExactly("a.f0.csv", "c.notes.csv", "b.mid");
    assertThat(warnings.messages()).isEmpty();
  }

  @Test
  void pitchTracksBesideAudioAreNoChords() {
    create("Shur/a.ogg;Shur/a.f0.csv");
    assertThat(Tasks.named("chords").reader().evidence(folder)).isEqualTo(DataReader.Evidence.NONE);
  }

  @Test
  void oldConfigsReadFoldersAsTheyDid() {
    create(
        "train/Help/a.ogg;train/Help/a.lab;train/Help/b.ogg;train/Help/b.lab;test/Rain/c.ogg;test/Rain/c.lab");
    Map<String, String> data = Map.of("data", folder.toString());
    Config current = Tasks.CONFIGS.defaults("chords", data);
    assertThat(TrainingData.withoutTest(Tasks.named("chords"), current, warnings))
        .extracting(example -> Split.group(example, "album"))
        .containsExactly("help", "help");
    Config old = Tasks.CONFIGS.parse(Path.of("old.yaml"), "version: 2", data);
    assertThat(TrainingData.withoutTest(Tasks.named("chords"), old, warnings))
        .hasSize(3)
        .allMatch(example -> example.inferred().isEmpty());
    assertThat(TrainingData.examples(Tasks.named("dastgah"), old, warnings))
        .extracting(example -> GroundTruth.of(example).mode())
        .containsExactly("test", "train", "train");
    assertThat(warnings.messages()).singleElement().asString().contains("named like splits");
  }

  @Test
  void persianManifestFromExcelFindsItsFilesAndNamesWhatItLeavesOut() {
    melody("همایون/یک ۱.mid", Mode.HOMAYUN, 1);
    melody("شور/دو.mid", Mode.SHUR, 2);
    AtomicFiles.write(
        folder.resolve("manifest.csv"),
        ("نام فايل,دستگاه,آواز,نوازنده,بخش,ساز\n"
                + "همايون/يك 1.MID,همايون,-,تك\u200Cنواز,آموزش,تار\n"
                + "شور/دو.mid,شور,دشتي,تك نواز,آزمون,تار\n")
            .getBytes(Charset.forName("windows-1256")));
    Cli.Result result = Cli.run("dataset", "check", folder);
    assertThat(result.err()).contains("آواز as avaz", "نوازنده as performer", "not used: ساز");
    assertThat(result.out())
        .contains("2 usable", "Homayun", "Dashti", "Problems: 1", "has the performer or song");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "path,makam~audio/a.mid,Ussak~audio/b.mid,Huzzam|Problems: none",
        "path,genre~audio/a.mid,Ussak~audio/b.mid,Huzzam|if it is 'genre', rename that to 'class'",
        "path,class~audio/a.mid,train~audio/b.mid,test|named like splits or media folders",
        "path,class~audio/a.mid,Shur~audio/b.mid,شور|has only the class 'Shur'"
      })
  void classesThatCannotBeMeantAreProblems(String manifest, String message) {
    melody("audio/a.mid", Mode.SHUR, 1);
    melody("audio/b.mid", Mode.SEGAH, 2);
    TinyData.text(folder.resolve("manifest.csv"), manifest.replace('~', '\n'));
    assertThat(Cli.run("dataset", "check", folder, "--task", "dastgah").out()).contains(message);
  }

  @Test
  void everyCommandTakesThePitchStep() {
    for (Mode mode : List.of(Mode.CHAHARGAH, Mode.SEGAH)) {
      float[] keys = Melodies.of(TinyData.melody(mode.scale(), 62, 70, 1)).keys();
      TinyData.text(
          folder.resolve("data/0" + mode.ordinal() + " " + mode.label() + "/a.pitch"),
          IntStream.range(0, keys.length)
              .mapToObj(i -> Numbers.fixed(keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0, 2))
              .collect(Collectors.joining("\n")));
    }
    Path data = folder.resolve("data");
    assertThat(Cli.run("dataset", "check", data).out()).contains("--pitch-step");
    assertThat(Cli.run("dataset", "check", data, "--pitch-step", 10).code()).isEqualTo(2);
    assertThat(Cli.ok("dataset", "check", data, "--pitch-step", 0.01)).contains("2 usable");
    assertThat(
            Cli.run("eval", "dastgah", "--data", data, "--pitch-step", 0.01, "--json")
                .json()
                .at("/overall/mode")
                .asDouble())
        .isOne();
    Cli.ok(
        "features", data, "--task", "dastgah", "--pitch-step", 0.01, "--out", folder.resolve("f"));
    assertThat(folder.resolve("f")).isDirectoryRecursivelyContaining("glob:**a.npy");
    Path config =
        TinyData.text(
            folder.resolve("c.yaml"),
            "task: dastgah\ndata: data\nsplit.validation: 0\ntraining: {epochs: 1, steps_per_epoch: 1}");
    assertThat(Cli.run("train", config, "--pitch-step", 0.01, "--out", folder.resolve("run")).err())
        .contains("2 recordings to train on")
        .doesNotContain("mezrab:");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tmin\ttier\ttext\ttmax\n0\tmy chords\tC\t1\n1\tMy_Chords\tG\t2\n",
        "آكورد,زمان پايان (ميلي\u200Cثانيه),زمان آغاز (ميلي\u200Cثانيه)\nC,۱۰۰۰,۰\nG,۲۰۰۰,۱۰۰۰\n"
      })
  void tiersAndHeadersAreReadInAnySpelling(String text) {
    assertThat(LabelFiles.readChords(TinyData.text(folder.resolve("a.txt"), text), warnings))
        .containsExactly(new Segment(0, 1, "C"), new Segment(1, 2, "G"));
    assertThat(warnings.messages()).isEmpty();
  }
}
