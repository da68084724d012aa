package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Npy;

class CommandContractTest {
  private static final Path SAMPLE = Path.of("data/sample.ogg");

  @TempDir private Path folder;

  @Test
  void sampleGivesItsChordsFromZeroToTheEnd() {
    Path estimate = TinyData.text(folder.resolve("sample.lab"), Cli.ok("chords", SAMPLE));
    List<Segment> chords = LabelFiles.readChords(estimate, Feedback.NONE);
    assertThat(chords.get(0).start()).isZero();
    assertThat(chords.get(chords.size() - 1).end())
        .isCloseTo(AudioFiles.read(SAMPLE, 22_050, Feedback.NONE).seconds(), within(0.001));
    assertThat(
            Cli.run("eval", "chords", "--ref", "data/sample.lab", "--est", estimate, "--json")
                .json()
                .get("overall")
                .get("majmin")
                .asDouble())
        .isGreaterThan(0.9);
  }

  @Test
  void everyFormatHoldsTheSameChordsAndFeaturesStandInForAudio() {
    Cli.ok("chords", SAMPLE, "--out", folder, "--format", "lab,jams,midi,json");
    Function<Path, List<String>> labels =
        file -> LabelFiles.readChords(file, Feedback.NONE).stream().map(Segment::label).toList();
    assertThat(labels.apply(folder.resolve("sample.jams")))
        .isEqualTo(labels.apply(folder.resolve("sample.lab")))
        .isEqualTo(Json.read(folder.resolve("sample.json")).findValuesAsText("label"));
    assertThat(
            MidiFiles.read(folder.resolve("sample.mid")).notes().stream()
                .limit(4)
                .map(note -> note.key() % 12))
        .containsOnly(0, 4, 7);
    Cli.ok("features", SAMPLE, "--out", folder.resolve("f.npy"));
    assertThat(Npy.read(folder.resolve("f.npy")).columns()).isEqualTo(144);
    assertThat(
            labels.apply(
                TinyData.text(folder.resolve("f.lab"), Cli.ok("chords", folder.resolve("f.npy")))))
        .isEqualTo(labels.apply(folder.resolve("sample.lab")));
  }

  @Test
  void batchKeepsSubFoldersSkipsStraysAndGoesOnPastBadFile() {
    TinyData.wav(folder.resolve("in/a/one.WAV"), TinyData.chords(1, "C"));
    TinyData.wav(folder.resolve("in/z.v2.wav"), TinyData.chords(1, "G"));
    Stream.of("bad.mp3", "._one.wav", ".hidden/x.wav", "cover.jpg")
        .forEach(name -> TinyData.text(folder.resolve("in").resolve(name), "not audio"));
    Cli.run("chords", folder.resolve("in"), "--out", folder.resolve("out"))
        .assertRefused("bad.mp3");
    assertThat(InputFiles.find(folder.resolve("out"), Set.of("lab")))
        .containsExactly(folder.resolve("out/a/one.lab"), folder.resolve("out/z.v2.lab"));
  }

  @Test
  void clashingOutputsAreRefusedBeforeAnyWork() {
    Stream.of("a.wav", "song.wav", "song.flac")
        .forEach(name -> TinyData.wav(folder.resolve("in").resolve(name), TinyData.chords(1, "C")));
    Cli.run("chords", folder.resolve("in"), "--out", folder.resolve("out"))
        .assertRefused("song.flac", "song.wav", "would both write");
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void inputsAndReferencesAreOverwrittenOnlyByForce() {
    Path audio = TinyData.wav(folder.resolve("song.wav"), TinyData.chords(1, "C"));
    Path reference = TinyData.text(folder.resolve("song.lab"), "0 1 precious");
    Cli.run("chords", audio, "--out", folder).assertRefused("song.lab", "--force");
    Cli.run("features", audio, "--out", folder.resolve("./song.wav")).assertRefused("is an input");
    Cli.run("synth", "data/sample.lab", "--out", folder).assertRefused("holds other data");
    assertThat(reference).hasContent("0 1 precious");
    Cli.ok("chords", audio, "--out", folder, "--force");
    assertThat(reference).hasContent("0.000 1.000 C:maj");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "chord",
        "chords",
        "chords data/sample.ogg --format midi",
        "chords data/sample.ogg --vocabulary huge",
        "chords data/sample.ogg data/sample.ogg",
        "eval",
        "eval chords --ref a",
        "export --format onnx",
        "dataset",
        "synth --out x"
      })
  void badUsageExitsWithTwo(String line) {
    Cli.Result result =
        Cli.run(Pattern.compile(" ").splitAsStream(line).filter(word -> !word.isEmpty()).toArray());
    assertThat(result).extracting(Cli.Result::code, Cli.Result::out).containsExactly(2, "");
    assertThat(result.err()).contains("--help");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fa-IR", "de-DE", "tr-TR"})
  void outputIsTheSameInEveryLocale(String tag) {
    Supplier<String> output =
        () ->
            Stream.of(
                    "chords data/sample.ogg --format HTML",
                    "chords data/sample.ogg",
                    "onsets data/sample.ogg",
                    "dastgah data/sample.mid --timeline",
                    "info onsets",
                    "eval chords --ref data/sample.lab --est data/sample.lab")
                .map(line -> Cli.ok((Object[]) line.split(" ")))
                .collect(Collectors.joining());
    String expected = output.get();
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(tag));
    try {
      assertThat(output.get()).isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--help",
        "eval chords --ref data/sample.lab --est data/sample.lab",
        "chords data/sample.ogg"
      })
  void quickCommandsDoNotStartNd4j(String line) throws IOException {
    Process process =
        Cli.process(
                List.of("-verbose:class", "--add-modules=jdk.incubator.vector"),
                (Object[]) line.split(" "))
            .start();
    assertThat(
            process
                .inputReader()
                .lines()
                .filter(
                    loaded ->
                        loaded.contains("org.mezrab.cli.Main ")
                            || loaded.contains("linalg.factory.Nd4j ")))
        .singleElement()
        .asString()
        .contains("Main");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void launcherTakesPersianNamesUnderPlainLocale() throws IOException {
    Path home = Files.createDirectories(folder.resolve("a home/lib")).getParent();
    for (String name : List.of("mezrab", "jvm.options")) {
      Files.copy(Path.of(name), home.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
    }
    Manifest manifest = new Manifest();
    manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
    manifest
        .getMainAttributes()
        .putValue(
            "Class-Path",
            Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(entry -> Path.of(entry).toUri().toString())
                .collect(Collectors.joining(" ")));
    new JarOutputStream(Files.newOutputStream(home.resolve("lib/all.jar")), manifest).close();
    TinyData.wav(folder.resolve("ترانه ۱.wav"), TinyData.chords(1, "D:min"));
    ProcessBuilder builder =
        new ProcessBuilder(
                Files.createSymbolicLink(folder.resolve("link"), home.resolve("mezrab")).toString(),
                "chords",
                "ترانه ۱.wav",
                "--format",
                "json")
            .directory(folder.toFile())
            .redirectErrorStream(true);
    builder.environment().putAll(Map.of("LANG", "C", "LC_ALL", "C"));
    assertThat(builder.start().inputReader(StandardCharsets.UTF_8).lines())
        .singleElement()
        .asString()
        .contains("ترانه ۱.wav", "D:min");
  }

  @Test
  void datasetCheckListsEveryKindOfProblem() throws IOException {
    Path train = TinyData.chords(folder.resolve("train"), 4);
    Path test = TinyData.chords(folder.resolve("test"), 1);
    Files.delete(train.resolve("song1.lab"));
    TinyData.text(train.resolve("orphan.lab"), "0 1 C");
    TinyData.text(train.resolve("song2.lab"), "0 60 C");
    TinyData.text(train.resolve("song3.lab"), "0 1 C\n1 ? G");
    Cli.Result result = Cli.run("dataset", "check", train, test);
    assertThat(result.code()).isEqualTo(1);
    assertThat(result.out())
        .contains(
            "Problems: 5",
            "song1.wav: has no label file",
            "orphan.lab: has no recording",
            "song2.lab: the labels run to 60.0 s",
            "song3.lab:2:",
            "across splits")
        .containsPattern("maj +\\d+ +\\d+\\.\\d");
  }

  @Test
  void synthRendersLabelledAudioThatTheModelAgreesWith() {
    Cli.ok("synth", "data/sample.lab", "--out", folder.resolve("plain"));
    assertThat(
            Cli.run("eval", "chords", "--data", folder.resolve("plain"), "--json")
                .json()
                .get("overall")
                .get("root")
                .asDouble())
        .isGreaterThan(0.6);
    for (String run : List.of("a", "b")) {
      Cli.ok(
          "synth",
          "--style",
          "studies",
          "--clips",
          3,
          "--seconds",
          8,
          "--features",
          "--out",
          folder.resolve(run));
    }
    assertThat(folder.resolve("a/study2-00002.lab"))
        .isNotEmptyFile()
        .hasSameTextualContentAs(folder.resolve("b/study2-00002.lab"));
    assertThat(Cli.ok("dataset", "check", folder.resolve("a"))).contains("3 usable");
  }
}
