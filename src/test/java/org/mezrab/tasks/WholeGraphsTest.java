package org.mezrab.tasks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.onnxruntime.OrtException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.Medley;
import org.mezrab.SharedData;
import org.mezrab.TinyData;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.StoredSettings;
import org.mezrab.melody.MelodyRecognizer;
import org.mezrab.melody.PitchFrame;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;

/** The graphs with features give the answers that the commands give. */
class WholeGraphsTest {
  private static final int RATE = 22_050;
  private static final Path FORMAT_1 = Path.of("src/test/resources/formats/1");

  @TempDir private Path folder;

  /** A recording, played again and again under fresh noise until it is long enough. */
  private static float[] sound(String file, double seconds) {
    FloatList samples = new FloatList();
    float[] once = AudioFiles.read(Path.of(file), RATE, Feedback.NONE).samples();
    SeededRandom random = new SeededRandom(1);
    for (int length = 0; length < seconds * RATE; length += once.length) {
      float[] noisy = once.clone();
      IntStream.range(0, noisy.length).forEach(i -> noisy[i] += 0.02f * random.noise());
      samples.add(noisy, noisy.length);
    }
    return Arrays.copyOf(samples.toArray(), (int) (seconds * RATE));
  }

  /** The share of the frames at which the graph names the command's chord and bass. */
  private static double agreement(Bundle bundle, float[]... batch) throws OrtException {
    FloatList input = new FloatList();
    Arrays.stream(batch).forEach(samples -> input.add(samples, samples.length));
    try (OnnxModel onnx = new OnnxModel(bundle, true)) {
      Map<String, float[]> outputs = onnx.run(input.toArray(), batch.length, batch[0].length);
      List<String> labels = onnx.names("labels");
      assertThat(onnx.names("bass_labels")).hasSize(13).startsWith("C").endsWith("B", "N");
      int frames = 1 + batch[0].length / 2048;
      assertThat(outputs.get("chords")).hasSize(batch.length * frames);
      int same = 0;
      for (int item = 0; item < batch.length; item++) {
        for (ChordSpan span :
            ChordModel.of(bundle)
                .transcribe(new Audio(batch[item], RATE), ChordModel.Options.DEFAULT)
                .chords()) {
          Chord chord = Harte.chord(span.label());
          int bass = chord.hasRoot() ? (chord.semitone() + chord.bass()) % 12 : 12;
          String label = chord.hasRoot() ? chord.over(0).toString() : span.label();
          for (int frame = 0; frame < frames; frame++) {
            double time = frame * 2048.0 / RATE;
            int at = item * frames + frame;
            boolean agrees =
                labels.get((int) outputs.get("chords")[at]).equals(label)
                    && outputs.get("bass")[at] == bass;
            same += time >= span.start() && time < span.end() && agrees ? 1 : 0;
          }
        }
      }
      return (double) same / (batch.length * frames);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 40})
  void chordsAgreeForEachRecordingOfBatch(double seconds) throws OrtException {
    float[] silence = new float[(int) (seconds * RATE)];
    assertThat(
            agreement(
                Bundle.shipped("chords"),
                sound("data/sample.ogg", seconds),
                silence,
                sound("data/tar.ogg", seconds)))
        .isGreaterThan(0.995);
  }

  @Test
  void chordsAgreeWhereTheTuningChanges() throws OrtException {
    assertThat(
            agreement(
                Bundle.shipped("chords"),
                Medley.of(2, -30, 30).samples(),
                Medley.of(2, 40, -40).samples(),
                Medley.of(2, 47, 52).samples()))
        .isGreaterThan(0.995);
  }

  @Test
  void chordsAgreeOverTenMinutes() throws OrtException {
    assertThat(agreement(Bundle.shipped("chords"), sound("data/sample.ogg", 600.1)))
        .isGreaterThan(0.99);
  }

  @Test
  void chordsAgreeOnRealSongs() throws OrtException {
    for (Path file : InputFiles.find(SharedData.path("chords/recordings"), Set.of("flac"))) {
      assertThat(
              agreement(
                  Bundle.shipped("chords"), AudioFiles.read(file, RATE, Feedback.NONE).samples()))
          .as("%s", file)
          .isGreaterThan(0.99);
    }
  }

  @Test
  void chordsAgreeForOldModelsAndThoseWithoutBass() throws OrtException {
    Path config = TinyData.chordConfig(folder, "model.architecture: btc", "model.bass: false");
    Path withoutBass = Tasks.train(Tasks.CONFIGS.read(config, Map.of()), Feedback.NONE).model();
    for (Bundle bundle : List.of(Bundle.shipped("chords", 1), Bundle.read(withoutBass))) {
      assertThat(agreement(bundle, sound("data/sample.ogg", 12))).isGreaterThan(0.99);
    }
  }

  @ParameterizedTest
  @CsvSource({"0.5,1", "20.004,1", "3,0", "600,1"})
  void strokesAreTheSame(double seconds, float gain) throws OrtException {
    float[] samples = sound("data/tar.ogg", seconds);
    Vectors.scale(samples, gain);
    Audio audio = new Audio(samples, RATE);
    Matrix features = OnsetFeatures.of(audio);
    Model<OnsetSettings> model = Model.of(Bundle.shipped("onsets"), OnsetSettings.class);
    double[] expected =
        OnsetModel.strokeTimes(
            new OnsetModel(model).curve(features), model.settings().decoding().threshold());
    try (OnnxModel onnx = new OnnxModel(Bundle.shipped("onsets"), true)) {
      Map<String, float[]> outputs = onnx.run(samples, 1, samples.length);
      assertThat(outputs.get("probabilities")).hasSize(features.rows());
      double[] times =
          IntStream.range(0, features.rows())
              .filter(frame -> outputs.get("peaks")[frame] == 1)
              .mapToDouble(frame -> outputs.get("times")[frame])
              .toArray();
      assertThat(times.length > 0).isEqualTo(gain > 0);
      assertThat(times).containsExactly(expected, within(2e-4));
    }
  }

  private static Map<String, float[]> judge(OnnxModel onnx, PitchTrack track) throws OrtException {
    float[] hz = track.map(MidiPitch::hz).keys();
    return onnx.run(hz, 1, hz.length);
  }

  /** Without passages and gushehs, which stay outside the graph. */
  private static void assertSameModes(Bundle bundle, List<PitchTrack> tracks) throws OrtException {
    Model<DastgahSettings> model = DastgahSettings.load(bundle);
    DecodingRules onePassage =
        StoredSettings.of(model.settings().rules())
            .with("passage_seconds", 0)
            .with("gushehs", false)
            .with("checks", false)
            .bind(bundle.file(), DecodingRules.class, "");
    DastgahModel dastgah =
        new DastgahModel(model.withSettings(model.settings().withRules(onePassage)));
    try (OnnxModel onnx = new OnnxModel(bundle, true)) {
      for (PitchTrack given : tracks) {
        Map<String, float[]> outputs = judge(onnx, given);
        PitchTrack track = given.map(MidiPitch::hz).map(MidiPitch::of);
        assertThat(outputs.get("scores"))
            .containsExactly(dastgah.scores(new TonicCandidates(track)).values(), within(1e-3f));
        DastgahResult.Recognised result =
            (DastgahResult.Recognised) dastgah.analyse(track).result();
        for (DastgahResult.Choice choice : result.choices()) {
          assertThat((double) outputs.get("probabilities")[model.labels().indexOf(choice.mode())])
              .isCloseTo(choice.probability(), within(1e-3));
        }
        double tonic = outputs.get("tonics")[model.labels().indexOf(result.mode())];
        assertThat(MidiPitch.fold(tonic - MidiPitch.of(result.tonic().hz())))
            .isCloseTo(0, within(0.5));
      }
    }
  }

  @Test
  void modesAreTheSame() throws OrtException {
    List<PitchTrack> tracks =
        Stream.of("data/tar.ogg", "data/sample.mid")
            .map(file -> Melodies.read(Path.of(file), Melodies.TRACKER, Feedback.NONE))
            .toList();
    assertSameModes(Bundle.shipped("dastgah"), tracks);
    assertSameModes(Bundle.read(FORMAT_1.resolve("dastgah.zip")), tracks);
    PitchTrack tenMinutes = Melodies.of(TinyData.melody(Mode.SEGAH.scale(), 61.3, 1900, 1));
    assertThat(tenMinutes.seconds()).isGreaterThan(600);
    assertSameModes(Bundle.shipped("dastgah"), List.of(tenMinutes));
  }

  @Test
  void modesAreTheSameOnRealTracks() throws OrtException {
    List<Path> files = InputFiles.find(SharedData.path("persian/piano-pitch"), Set.of("tsv"));
    assertSameModes(
        Bundle.shipped("dastgah"),
        IntStream.range(0, 6)
            .mapToObj(i -> Melodies.read(files.get(13 * i), Melodies.TRACKER, Feedback.NONE))
            .toList());
  }

  @Test
  void tooLittleMelodyHasNoProbabilities() throws OrtException {
    PitchTrack halfSecond =
        Melodies.read(Path.of("data/tar.ogg"), Melodies.TRACKER, Feedback.NONE).excerpt(1, 1.5);
    try (OnnxModel onnx = new OnnxModel(Bundle.shipped("dastgah"), true)) {
      for (PitchTrack track :
          List.of(halfSecond, new PitchTrack(new float[300]), new PitchTrack(new float[1]))) {
        assertThat(judge(onnx, track).get("probabilities")).containsOnly(0);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dastgah,data/tar.ogg,scores",
    "onsets,data/tar.ogg,probabilities",
    "chords,data/sample.ogg,probabilities"
  })
  void writtenFeaturesAreTheInputOfThePlainGraph(String task, Path file, String output)
      throws OrtException {
    Path target = folder.resolve("features.npy");
    List<Object> command =
        new ArrayList<>(List.of("features", file, "--task", task, "--out", target));
    if (task.equals("chords")) {
      command.add("--windows");
    }
    Cli.ok(command.toArray());
    Matrix features = Npy.read(target);
    int frames = task.equals("chords") ? 108 : features.rows();
    float[] input =
        task.equals("dastgah")
            ? DastgahRecognizer.shipped().track(file, Feedback.NONE).map(MidiPitch::hz).keys()
            : AudioFiles.read(file, RATE, Feedback.NONE).samples();
    Bundle bundle = Bundle.shipped(task);
    try (OnnxModel plain = new OnnxModel(bundle, false);
        OnnxModel whole = new OnnxModel(bundle, true)) {
      float[] fromFeatures =
          plain
              .run(features.values(), features.rows() / frames, frames, features.columns())
              .get(output);
      // These frames lie in one window only, and beyond the reach of the padding.
      int width = bundle.network().loss().outputs();
      int from = (task.equals("onsets") ? bundle.network().context() : 10) * width;
      int to = from + 14 * width;
      float[] expected =
          Arrays.copyOfRange(whole.run(input, 1, input.length).get(output), from, to);
      assertThat(Arrays.copyOfRange(fromFeatures, from, to))
          .containsExactly(expected, within(2e-3f));
    }
  }

  private static float[] melodySamples(double seconds) {
    float[] all =
        AudioFiles.read(Path.of("data/tar.ogg"), MelodyFeatures.RATE, Feedback.NONE).samples();
    return Arrays.copyOf(all, (int) (seconds * MelodyFeatures.RATE));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 21.013})
  void pitchTracksAgreeForEachRecordingOfBatch(double seconds) throws OrtException {
    float[] samples = melodySamples(seconds);
    List<PitchFrame> frames =
        MelodyRecognizer.shipped().transcribe(samples, MelodyFeatures.RATE).frames();
    try (OnnxModel onnx = new OnnxModel(Bundle.shipped("melody"), true)) {
      Map<String, float[]> outputs =
          onnx.run(Arrays.copyOf(samples, 2 * samples.length), 2, samples.length);
      float[] pitch = outputs.get("pitch");
      assertThat(pitch).hasSize(2 * frames.size());
      long same =
          IntStream.range(0, frames.size())
              .filter(i -> Math.abs(pitch[i] - frames.get(i).hz()) < 0.1)
              .count();
      assertThat((double) same / frames.size()).isGreaterThan(0.995);
      for (int i = 0; i < frames.size(); i++) {
        assertThat((double) outputs.get("confidence")[i])
            .isCloseTo(frames.get(i).confidence(), within(5e-3));
      }
      assertThat(Arrays.copyOfRange(pitch, frames.size(), pitch.length)).containsOnly(0);
    }
  }

  /** The example of docs/models.md: another program gets from audio to a mode with two graphs. */
  @Test
  void melodyGraphFeedsTheDastgahGraph() throws OrtException {
    float[] samples = melodySamples(25);
    try (OnnxModel melody = new OnnxModel(Bundle.shipped("melody"), true);
        OnnxModel dastgah = new OnnxModel(Bundle.shipped("dastgah"), true)) {
      float[] pitch = melody.run(samples, 1, samples.length).get("pitch");
      float[] probabilities = dastgah.run(pitch, 1, pitch.length).get("probabilities");
      assertThat(
              dastgah.names("labels").get(Vectors.argmax(probabilities, 0, probabilities.length)))
          .isEqualTo(Cli.run("dastgah", "data/tar.ogg", "--json").json().path("mode").asText())
          .isEqualTo("Shur");
    }
  }
}
