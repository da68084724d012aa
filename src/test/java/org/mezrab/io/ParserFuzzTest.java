package org.mezrab.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.TinyData;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.annotation.Score;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.model.Bundle;
import org.mezrab.model.torch.TorchFile;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.Split;

/**
 * Every parser either reads a mutated sample or refuses it with one line. {@code -Dmezrab.fuzz=N}
 * multiplies the rounds, for a long run.
 */
class ParserFuzzTest {
  private static final int ROUNDS = 250 * Integer.getInteger("mezrab.fuzz", 1);
  private static final List<String> TOKENS =
      List.of(
          "\"",
          ",",
          ";",
          "\t",
          "\n",
          " ",
          "(",
          ")",
          "*",
          "/",
          ":",
          "#",
          "b",
          "-",
          "1e308",
          "9999999999",
          "null",
          "[",
          "]",
          "{",
          "}",
          "NaN",
          "0",
          "-1",
          "۵",
          "&a ",
          "*a",
          "!!x ",
          ".");

  @TempDir private Path folder;

  private static byte[] utf8(String text) {
    return text.getBytes(StandardCharsets.UTF_8);
  }

  private static byte[] mutate(byte[] sample, SeededRandom random) {
    byte[] bytes = sample;
    for (int edits = random.between(1, 4); edits > 0 && bytes.length > 0; edits--) {
      int at =
          random.between(0, Math.min(bytes.length, random.chance(0.8) ? 6000 : bytes.length) - 1);
      byte[] inserted =
          switch (random.between(0, 3)) {
            case 0 -> new byte[0];
            case 1 -> new byte[] {(byte) random.between(0, 255)};
            case 2 -> utf8(random.pick(TOKENS));
            default -> Arrays.copyOfRange(bytes, at / 2, Math.min(at, at / 2 + 12));
          };
      int resume =
          random.chance(0.03)
              ? bytes.length
              : Math.min(bytes.length, at + random.pick(0, 1, inserted.length, inserted.length, 5));
      bytes =
          ByteBuffer.allocate(at + inserted.length + bytes.length - resume)
              .put(bytes, 0, at)
              .put(inserted)
              .put(bytes, resume, bytes.length - resume)
              .array();
    }
    return bytes;
  }

  private void fuzz(String name, byte[] sample, Consumer<Path> parser) throws IOException {
    Path file = Files.write(folder.resolve(name), sample);
    parser.accept(file);
    int refused = 0;
    for (int round = 0; round < ROUNDS; round++) {
      Files.write(file, mutate(sample, new SeededRandom(name.hashCode(), round)));
      Throwable fault = catchThrowable(() -> parser.accept(file));
      if (fault != null && !(fault instanceof InputException)) {
        throw new AssertionError(name + ", round " + round, fault);
      }
      refused += fault == null ? 0 : 1;
    }
    assertThat(refused).isPositive();
  }

  @Test
  void labels() throws IOException {
    Consumer<Path> score =
        file ->
            ChordMetrics.evaluate(
                "",
                LabelFiles.readChords(file, Feedback.NONE),
                LabelFiles.readChords(file, Feedback.NONE),
                false);
    fuzz(
        "a.lab",
        utf8("start,end,chord\n0,1.5,\"C#:min7(*5,b9)/b3\"\n1.5,2,Bbm7b5/E\n2,3,N\n"),
        score);
    fuzz(
        "a.jams",
        utf8(
            "{\"annotations\":[{\"namespace\":\"chord\",\"data\":[{\"time\":0,\"duration\":1,\"value\":\"C\"}]}]}"),
        score);
  }

  @Test
  void tables() throws IOException {
    fuzz(
        "manifest.csv",
        utf8("path;dastgah;shahed_hz;split\n\"a b.mp3\";شور;220,5;train\nb.mp3;Nava;;test\n"),
        file ->
            Examples.list(file, Set.of()).forEach(e -> Split.Part.of(GroundTruth.of(e).example())));
    fuzz(
        "a.tsv",
        utf8("0.00\t220.1\n0.01\t0\n0.02\t230\n"),
        file ->
            new TonicCandidates(Melodies.read(file, Melodies.TRACKER, Feedback.NONE))
                .features(TonicCandidates.VERSION));
    fuzz("a.onsets", utf8("0.5\n1.25\t220\n"), file -> OnsetFiles.read(file, "", Feedback.NONE));
  }

  @Test
  void exportsOfOtherTools() throws IOException {
    Consumer<Path> labels = file -> LabelFiles.readChords(file, Feedback.NONE);
    Consumer<Path> pitches = file -> Melodies.read(file, Melodies.TRACKER, Feedback.NONE);
    fuzz("regions.csv", utf8("\"a.wav\",0.0,1,2.0,C7alt\n,2.0,1,3.0,Am7(9-)\n,5,0,1,N\n"), labels);
    fuzz("starts.txt", utf8(",Time (ms),tier,chord\n0,0,a,C\n1,2000,a,G\n2,0:03.5,b,N\n"), labels);
    fuzz(
        "a.TextGrid",
        utf8(
            "\"ooTextFile\" \"TextGrid\" 0 2 <exists> 1 \"IntervalTier\" \"\" 0 2 2 0 1 \"C\" 1 2 \"\""),
        labels);
    fuzz(
        "a.Pitch",
        utf8("\"ooTextFile\" \"Pitch 1\" 0 1 2 0.01 0 600 9 1 1 220 1 1 2 0 0 99 1"),
        pitches);
    fuzz("pyin.csv", utf8(",time,f0,voiced_flag\n0,0,220,True\n1,0.01,,False\n"), pitches);
    fuzz("notes.csv", utf8("0.0,0.1,440,0.9\n0.5,0.3,220,0.2\n1.0,0.3,220,0.2\n"), pitches);
  }

  @Test
  void midiTunings() throws IOException {
    String events =
        "00F00A411042124011440E5DF7 00F00843104C0800450EF7 00F00B7F7F08020001403F4000F7"
            + "00F0147E7F0808037F7F404040400E40404040404040F7 00F00A43104C0000000002000CF7"
            + "00B06500006400000602 00FF510307A120 0090405A 02E00030 62B07B00 00FF2F00";
    fuzz(
        "tuned.mid",
        HexFormat.of()
            .parseHex(("4D546864000000060000000100644D54726B00000000" + events).replace(" ", "")),
        file -> Melodies.read(file, Melodies.TRACKER, Feedback.NONE));
  }

  @Test
  void configs() throws IOException {
    fuzz(
        "a.yaml",
        utf8(
            "task: chords\ndata: [a, b]\nmodel: {layers: 2, vocabulary: large}\ntraining:\n  epochs: 3\n  schedule: cosine\n"),
        file -> Tasks.CONFIGS.read(file, Map.of()));
  }

  @Test
  void arraysAndScores() throws IOException {
    fuzz("a.npy", Npy.format(new Matrix(3, 4)), Npy::read);
    fuzz(
        "a.mid",
        MidiFiles.format(Score.bent(TinyData.melody(Mode.SHUR.scale(), 60, 4, 1), 0)),
        file -> Melodies.read(file, Melodies.TRACKER, Feedback.NONE));
  }

  @Test
  void pickles() throws IOException {
    Consumer<Path> read =
        file -> {
          TorchFile torch = TorchFile.read(file);
          torch.number("mean");
          torch.values("model", "w");
        };
    fuzz("a.pt", Files.readAllBytes(Path.of("src/test/resources/torch/legacy.pt")), read);
    Path zip = Path.of("src/test/resources/torch/zip.pt");
    Archive archive = Archive.read(zip);
    String pickle =
        archive.names().stream()
            .filter(name -> name.endsWith("data.pkl"))
            .findFirst()
            .orElseThrow();
    fuzzEntry(archive, pickle, read);
  }

  @Test
  void bundles() throws IOException {
    Archive archive = Archive.read(Path.of("src/test/resources/formats/1/run/model.zip"));
    for (String entry : archive.names()) {
      fuzzEntry(
          archive,
          entry,
          file ->
              ChordModel.of(Bundle.read(file))
                  .transcribe(
                      new Spectrogram(new Matrix(2, 144), 0.1), ChordModel.Options.DEFAULT));
    }
  }

  @Test
  void gushehs() throws IOException {
    Archive archive = Archive.read(Path.of("src/test/resources/formats/2/dastgah.zip"));
    PitchTrack melody = Melodies.of(TinyData.melody(Mode.SHUR.scale(), 60, 20, 1));
    for (String entry : List.of("data/gushehs.json", "data/gushehs.npy")) {
      fuzzEntry(archive, entry, file -> DastgahModel.of(Bundle.read(file)).analyse(melody));
    }
  }

  private void fuzzEntry(Archive archive, String entry, Consumer<Path> parser) throws IOException {
    byte[] original = archive.bytes(folder, entry);
    fuzz(
        InputFiles.name(Path.of(entry)),
        original,
        file -> {
          archive.put(entry, Limits.read(file, Limits.TEXT_BYTES));
          archive.write(folder.resolve("packed.zip"));
          parser.accept(folder.resolve("packed.zip"));
        });
    archive.put(entry, original);
  }
}
