package org.mezrab.train.decoding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.TinyData;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Run;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

class DecodingFitTest {
  private static final Scoring SCORING = Scoring.ofMeans("test", List.of("score"), Set.of());
  private static final Knob START = new Knob(0.5);
  private static final Dial<Knob> DIAL =
      new Dial<>(
          "threshold", "score", Dial.THRESHOLDS, Knob::value, (old, value) -> new Knob(value));
  private static final DecodingFit<Knob> CAUTIOUS =
      new DecodingFit<>(new Dials<>(List.of(DIAL), 2, true));

  @TempDir private Path folder;

  private record Knob(double value) {}

  /** Recordings that each score the less, the further the knob is from their own best value. */
  private static Answers<Knob> recordings(String name, double... bests) {
    List<Function<Knob, FileScores>> files = new ArrayList<>();
    for (double best : bests) {
      String file = name + files.size();
      files.add(
          knob ->
              new FileScores(
                  file,
                  1,
                  Map.of("score", 1 - Math.abs(knob.value() - best)),
                  Map.of(),
                  List.of()));
    }
    return Answers.of(START, files, SCORING::total);
  }

  @Test
  void movesToWhatTheRecordingsAgreeOn() {
    assertThat(CAUTIOUS.fit(List.of(recordings("a", 0.8, 0.8, 0.8))))
        .containsExactly(new Fitted("threshold", 0.5, 0.8));
  }

  @Test
  void staysWhereTheRecordingsDisagreeOrAreTooFew() {
    assertThat(CAUTIOUS.fit(List.of(recordings("a", 0.9, 0.9, 0.1)))).isEmpty();
    assertThat(CAUTIOUS.fit(List.of(recordings("a", 0.9)))).isEmpty();
  }

  @Test
  void foldIsScoredUnderWhatTheOtherFoldsChose() {
    List<Scores> scores =
        CAUTIOUS.outOfFold(List.of(recordings("a", 0.8, 0.8), recordings("b", 0.2, 0.2)));
    assertThat(scores.stream().mapToDouble(Scores::score).toArray())
        .containsExactly(new double[] {0.4, 0.4}, within(1e-9));
  }

  /** Fine-tunes for one tiny step, on songs of seventh chords, and gives the fitted costs. */
  private DecodingConfig costsFor(String name, List<String> labels, String... options) {
    List<String> played = List.of("C:7", "F:maj7", "D:min7", "G:7", "A:min7", "E:7");
    for (int song = 0; song < 4; song++) {
      List<String> sounds = new ArrayList<>(played);
      List<String> names = new ArrayList<>(labels);
      Collections.rotate(sounds, song);
      Collections.rotate(names, song);
      Path stem = folder.resolve(name + "/song" + song);
      TinyData.song(stem, sounds, names);
      TinyData.wav(
          Path.of(stem + ".wav"), muddied(TinyData.chords(1, sounds.toArray(String[]::new)), song));
    }
    Map<String, String> settings =
        new HashMap<>(
            Map.of(
                "training.epochs",
                "1",
                "training.steps_per_epoch",
                "1",
                "training.batch_size",
                "1",
                "training.learning_rate",
                "0.000001",
                "finetune.rehearse",
                "0",
                "finetune.judge",
                "false",
                "finetune.few",
                "0",
                "split.validation",
                "0.75"));
    for (int i = 0; i < options.length; i += 2) {
      settings.put(options[i], options[i + 1]);
    }
    Run run =
        Tasks.train(
            Tasks.fineTuning(
                Path.of("chords"), folder.resolve(name), folder.resolve(name + "-run"), settings),
            Feedback.NONE);
    return costs(Bundle.read(run.model()));
  }

  @Test
  void chordCostsFollowTheAnnotatorUnlessTheyAreSet() {
    DecodingConfig shipped = costs(Bundle.shipped("chords"));
    List<String> triads = List.of("C", "F", "D:min", "G", "A:min", "E");
    assertThat(costsFor("plain", triads).extensionCost()).isGreaterThan(shipped.extensionCost());
    assertThat(costsFor("set", triads, "decoding.extension_cost", "0.25").extensionCost())
        .isEqualTo(0.25);
    assertThat(costsFor("off", triads, "fit_decoding", "false")).isEqualTo(shipped);
  }

  private static DecodingConfig costs(Bundle bundle) {
    return ChordSettings.load(bundle).settings().decoding();
  }

  /** The costs act only where the network is in doubt, so this adds stray notes. */
  private static Audio muddied(Audio audio, long seed) {
    SeededRandom random = new SeededRandom(seed);
    List<Note> strays =
        IntStream.range(0, 60)
            .mapToObj(i -> Note.of(i / 10.0, i / 10.0 + 0.3, 0, random.between(45, 80), 90))
            .toList();
    Vectors.add(audio.samples(), TinyData.play(strays, 6).samples(), 0.8);
    return audio;
  }
}
