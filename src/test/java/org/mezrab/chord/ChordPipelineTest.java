package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.datavec.api.split.FileSplit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Harte;
import org.mezrab.audio.Audio;
import org.mezrab.chord.datavec.ChordRecordReader;
import org.mezrab.chord.datavec.PitchShift;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.training.ChordConfig;
import org.mezrab.config.Config;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.nn.Network;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Task;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;
import org.nd4j.linalg.dataset.DataSet;

/** From files to training samples. */
class ChordPipelineTest {
  private static final String PLAIN =
      "augment: {jitter: false, speed_up: 1, detune_cents: 0, eq_db: 0, noise: 0, mix: 0}";

  @TempDir private Path folder;

  private TrainingSetup<?> setup(List<String> played, List<String> labels, String... lines) {
    TinyData.song(folder.resolve("data/a"), played, labels);
    Config config =
        Tasks.CONFIGS.parse(
            folder.resolve("c.yaml"),
            String.join("\n", lines),
            Map.of("out", folder.resolve("run").toString()));
    Task<?> task = Tasks.named("chords");
    return task.learning()
        .setUp(
            config,
            task.reader().examples(folder.resolve("data"), Feedback.NONE),
            null,
            Feedback.NONE);
  }

  private static String taught(TrainingSetup<?> setup, Samples.Sample sample, int frame) {
    return setup
        .model()
        .labels()
        .get(
            Vectors.argmax(
                sample.labels().values(),
                frame * sample.labels().columns(),
                setup.model().labels().size()));
  }

  @Test
  void publishedClassesHaveThePublishedOrder() {
    assertThat(IntStream.of(0, 1, 19, 24).mapToObj(Vocabulary.MAJOR_MINOR.labels()::get))
        .containsExactly("C:maj", "C:min", "A:min", "N");
    assertThat(
            IntStream.of(0, 1, 9, 14 * 7 + 13, 168, 169).mapToObj(Vocabulary.LARGE.labels()::get))
        .containsExactly("C:min", "C:maj", "C:7", "G:sus4", "X", "N");
    assertThat(
            Stream.of("Db:9/3", "C:5", "C:min11", "N.C.")
                .map(Vocabulary.LARGE::indexOf)
                .map(Vocabulary.LARGE.labels()::get))
        .containsExactly("C#:7", "X", "C:min7", "N");
    assertThat(Vocabulary.MAJOR_MINOR.indexOf("C:dim")).isEqualTo(-1);
  }

  @Test
  void lastPartialWindowIsMaskedNotDropped() {
    List<String> chords = Collections.nCopies(17, "C:maj");
    Samples samples = setup(chords, chords, PLAIN).samples();
    assertThat(
            LongStream.range(0, samples.size())
                .map(i -> samples.sample(i, new SeededRandom(i)).length()))
        .containsExactly(108L, 108L, 76L);
    try (Batches batches = new Batches(samples, 3, 1, 0)) {
      DataSet batch = batches.next();
      assertThat(batch.getFeatures().shape()).containsExactly(3, 108, 144);
      assertThat(batch.getLabelsMaskArray().sumNumber().intValue()).isEqualTo(108 + 108 + 76);
    }
  }

  @Test
  void batchIsTheSameWhereverTheStreamBegan() {
    List<String> chords = Vocabulary.MAJOR_MINOR.labels().subList(0, 17);
    Samples samples = setup(chords, chords, PLAIN).samples();
    try (Batches fromTheStart = new Batches(samples, 2, 5, 0)) {
      for (int step = 0; step < 10; step++) {
        try (Batches resumed = new Batches(samples, 2, 5, step)) {
          assertThat(resumed.next()).isEqualTo(fromTheStart.next());
        }
      }
    }
  }

  @Test
  void trainingReadsWhatThePublicReaderGives() {
    List<String> chords =
        new SeededRandom(1).shuffled(Vocabulary.MAJOR_MINOR.labels().subList(0, 17));
    TrainingSetup<?> setup = setup(chords, chords, PLAIN);
    try (Batches batches = new Batches(setup.samples(), 3, 5, 2);
        ChordRecordReader reader =
            ChordRecordReader.builder()
                .forModel(Path.of("chords"))
                .transform(new PitchShift(-5, 6))
                .shuffle()
                .seed(5)
                .build()) {
      reader.initialize(new FileSplit(folder.resolve("data").toFile()));
      reader.seek(6);
      assertThat(reader.iterator(3).next()).isEqualTo(batches.next());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"cqt", "waveform"})
  void shiftMovesSpectrumAndLabelsTogether(String domain) {
    List<String> chords = List.of("D:maj", "D:maj", "B:min", "B:min");
    TrainingSetup<?> setup = setup(chords, chords, PLAIN, "augment.shift_on: " + domain);
    Set<String> seen = new HashSet<>();
    for (int i = 0; i < 80; i++) {
      Samples.Sample sample = setup.samples().sample(0, new SeededRandom(i));
      for (int frame : new int[] {10, 33}) {
        float[] pitchClasses = new float[12];
        IntStream.range(0, 72)
            .forEach(key -> pitchClasses[key % 12] += sample.features().get(frame, 2 * key));
        assertThat(Vectors.argmax(pitchClasses, 0, 12))
            .isIn(
                IntStream.of(0, 7)
                    .map(n -> (Harte.chord(taught(setup, sample, frame)).semitone() + n) % 12)
                    .boxed()
                    .toList());
      }
      seen.add(taught(setup, sample, 10));
    }
    assertThat(seen).hasSize(12);
  }

  @Test
  void quarterToneRootsAreTransposedAndFreeLabelsAreNot() {
    TrainingSetup<?> setup =
        setup(
            List.of("Ap:min", "C"),
            List.of("Ap:min", "درآمد اول"),
            PLAIN,
            "model.vocabulary: labels",
            "augment.shift_down: 0",
            "augment.shift_up: 2");
    List<Samples.Sample> samples =
        IntStream.range(0, 30)
            .mapToObj(i -> setup.samples().sample(0, new SeededRandom(i)))
            .toList();
    assertThat(samples.stream().map(sample -> taught(setup, sample, 4)))
        .containsOnly("Ap:min", "A>:min", "Bp:min");
    assertThat(samples.stream().map(sample -> taught(setup, sample, 16))).containsOnly("درآمد اول");
  }

  @Test
  void normalisationComesFromTheTrainingSplitAlone() {
    Path config =
        TinyData.chordConfig(
            folder, "features.scaling: global", "validation: " + folder.resolve("held"));
    TinyData.song(folder.resolve("held/quiet"), List.of("C", "C"), List.of("C", "C"));
    TinyData.wav(folder.resolve("held/quiet.wav"), new Audio(new float[44_100], 22_050));
    Cli.ok("train", config);
    double mean =
        IntStream.range(0, 4)
            .mapToObj(
                i ->
                    Spectrogram.read(
                            folder.resolve("data/song" + i + ".wav"),
                            Spectrogram.Frames.AVERAGED,
                            Feedback.NONE)
                        .values()
                        .values())
            .flatMapToDouble(v -> IntStream.range(0, v.length).mapToDouble(i -> v[i]))
            .average()
            .orElseThrow();
    assertThat(ChordSettings.load(Bundle.read(folder.resolve("run/model.zip"))).settings().mean())
        .isCloseTo(mean, within(1e-6));
  }

  @Test
  void fineTuningLearnsKoronRootsOverFrozenLayers() {
    for (int song = 0; song < 5; song++) {
      List<String> chords =
          new SeededRandom(song)
              .shuffled(List.of("Ap:min", "A:min", "Ep:maj", "E:maj", "F>:min", "G:maj"));
      TinyData.song(folder.resolve("data/" + song), chords, chords);
    }
    String out =
        Cli.ok(
            "finetune",
            "--data",
            folder.resolve("data"),
            "--out",
            folder.resolve("run"),
            "--vocabulary",
            "labels",
            "--freeze",
            1,
            "--set",
            "finetune.few=0",
            "--set",
            "training.epochs=2",
            "--set",
            "training.steps_per_epoch=20",
            "--set",
            "training.batch_size=2",
            "--set",
            "training.learning_rate=0.004",
            "--set",
            "training.warmup_steps=2");
    assertThat(out).containsPattern("held out, % +before +after");
    Bundle tuned = Bundle.read(folder.resolve("run/model.zip"));
    assertThat(tuned.header().provenance().metrics().get("majmin")).isGreaterThan(0.75);
    assertThat(tuned.network().weights(0)).isEqualTo(Bundle.shipped("chords").network().weights(0));
    assertThat(
            Cli.ok(
                "chords", folder.resolve("data/0.wav"), "--model", folder.resolve("run/model.zip")))
        .contains("Ap:min", " A:min");
  }

  @Test
  void publishedRecipeHasThreeMillionWeights() {
    assertThat(
            Network.size(
                Tasks.CONFIGS
                    .read(Path.of("configs/btc-paper.yaml"), Map.of())
                    .sections(ChordConfig.class)
                    .model()
                    .build(Vocabulary.LARGE)))
        .isBetween(2_900_000L, 3_050_000L);
  }
}
