package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.SharedData;
import org.mezrab.TinyData;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Quality;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.training.ChordTask;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.model.Bundle;
import org.mezrab.train.data.Example;

class ChordRecognizerTest {
  private static final ChordRecognizer RECOGNIZER = ChordRecognizer.shipped();

  private static List<String> labels(Transcription transcription) {
    return transcription.chords().stream().map(ChordSpan::label).toList();
  }

  private static Transcription transcribe(ChordRecognizer recognizer, Audio audio) {
    return recognizer.transcribe(audio.samples(), audio.rate());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "C:maj", "F#:min", "G:7", "A:min7", "Eb:maj7", "B:dim", "D:sus4", "E:aug", "C:maj/3",
        "A:min/5"
      })
  void singleHeldChordIsNamed(String label) {
    assertThat(labels(transcribe(RECOGNIZER, TinyData.chords(2, label)))).containsExactly(label);
  }

  @Test
  void halfSecondClipEndsWhereTheAudioDoes() {
    assertThat(transcribe(RECOGNIZER, TinyData.chords(0.5, "G:maj")).chords())
        .singleElement()
        .extracting(ChordSpan::start, ChordSpan::end, ChordSpan::label)
        .containsExactly(0.0, 0.5, "G:maj");
  }

  @Test
  void silenceAndNoiseAreNoChord() {
    float[] samples = new float[80_000];
    assertThat(labels(RECOGNIZER.transcribe(samples, 16_000))).containsExactly("N");
    assertThat(labels(RECOGNIZER.transcribe(new float[1], 16_000))).containsExactly("N");
    SeededRandom random = new SeededRandom(1);
    IntStream.range(0, samples.length).forEach(i -> samples[i] = random.noise() / 4);
    assertThat(labels(RECOGNIZER.transcribe(samples, 16_000))).containsExactly("N");
  }

  @Test
  void thirtyDecibelsQuieterGivesTheSameChords() {
    Audio audio = AudioFiles.read(Path.of("data/sample.ogg"), 22_050, Feedback.NONE);
    List<String> loud = labels(transcribe(RECOGNIZER, audio));
    Vectors.scale(audio.samples(), Math.pow(10, -1.5));
    assertThat(labels(transcribe(RECOGNIZER, audio))).hasSizeGreaterThan(4).isEqualTo(loud);
  }

  @Test
  void chordsAreStillHeardAfterSuddenDrop() {
    String[] played = {"C:maj", "G:maj", "A:min", "F:maj", "C:maj"};
    Audio audio = TinyData.chords(2, played);
    IntStream.range(4 * TinyData.RATE, audio.samples().length)
        .forEach(i -> audio.samples()[i] /= 32);

    assertThat(labels(transcribe(RECOGNIZER, audio))).containsExactly(played);
  }

  @Test
  void humBeforeMusicIsNoChord() {
    float[] music = TinyData.chords(2, "C:maj", "G:maj").samples();
    float[] samples = new float[10 * TinyData.RATE + music.length];
    System.arraycopy(music, 0, samples, 10 * TinyData.RATE, music.length);
    for (int i = 0; i < samples.length; i++) {
      for (int harmonic = 1; harmonic <= 6; harmonic++) {
        samples[i] +=
            (float) (0.004 / harmonic * Math.sin(2 * Math.PI * 60 * harmonic * i / TinyData.RATE));
      }
    }

    assertThat(labels(RECOGNIZER.transcribe(samples, TinyData.RATE)))
        .containsExactly("N", "C:maj", "G:maj");
  }

  @Test
  void leadSheetNamesAreAnOptionInTextAndJsonAndAlwaysOnThePage(@TempDir Path folder) {
    Path file =
        TinyData.wav(
            folder.resolve("a.wav"),
            TinyData.chords(2, "E:maj", "Ab:min", "A:maj", "B:7", "E:maj"));

    JsonNode json = Cli.run("chords", file, "--format", "json", "--notation", "leadsheet").json();

    assertThat(json.get("key").asText()).isEqualTo("E major");
    assertThat(json.findValuesAsText("label")).containsExactly("E", "G#m", "A", "B7", "E");
    assertThat(Cli.ok("chords", file, "--notation", "leadsheet")).contains("G#m");
    assertThat(Cli.ok("chords", file)).contains("Ab:min");
    assertThat(Cli.ok("chords", file, "--format", "html")).contains("<bdi>G#m</bdi>", "E major");
  }

  @Test
  void detunedRecordingIsMeasuredAndNamed() {
    Transcription sharp =
        RECOGNIZER.transcribe(
            TinyData.chords(2, "D:maj", "B:min").samples(),
            (int) Math.round(TinyData.RATE * Math.pow(2, 0.4 / 12)));
    assertThat(sharp.tuningCents()).isCloseTo(40, within(5.0));
    assertThat(labels(sharp)).containsExactly("D:maj", "B:min");
  }

  @Test
  void optionsReduceTheVocabularyAndTurnSmoothingOff() {
    assertThat(
            labels(
                transcribe(
                    RECOGNIZER.majorMinorOnly(), TinyData.chords(2, "G:7", "A:min7", "C:maj/3"))))
        .containsExactly("G:maj", "A:min", "C:maj");
    Path song = SharedData.path("chords/recordings/Schubert_D911-18_HU33.flac");
    assertThat(RECOGNIZER.withoutSmoothing().transcribe(song).chords())
        .hasSizeGreaterThan(RECOGNIZER.transcribe(song).chords().size());
  }

  @Test
  void oneRecognizerServesManyThreads() {
    List<Audio> sounds =
        IntStream.range(0, 8)
            .mapToObj(i -> TinyData.chords(1.0 + i, Chord.of(i, Quality.MIN).toString()))
            .toList();
    assertThat(sounds.parallelStream().map(sound -> transcribe(RECOGNIZER, sound)).toList())
        .isEqualTo(sounds.stream().map(sound -> transcribe(RECOGNIZER, sound)).toList());
  }

  @Test
  void realRecordingsScoreWell() {
    ChordTask task = new ChordTask(ChordModel.Options.DEFAULT);
    List<Example> schubert =
        task.reader().examples(SharedData.path("chords/recordings"), Feedback.NONE).stream()
            .filter(song -> song.name().startsWith("Schubert"))
            .toList();
    assertThat(
            task.learning()
                .evaluator(schubert, null, Feedback.NONE)
                .score(task.load(Bundle.shipped("chords")))
                .score())
        .isGreaterThan(0.75);
    assertThat(
            Cli.run(
                    "eval",
                    "chords",
                    "--data",
                    SharedData.path("chords/beatles-cqt/Help_"),
                    "--json")
                .json()
                .get("overall")
                .get("majmin")
                .asDouble())
        .isGreaterThan(0.82);
  }
}
