package org.mezrab.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mezrab.audio.Ffmpeg.encode;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.chord.ChordRecognizer;
import org.mezrab.chord.ChordSpan;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.onset.OnsetDetector;

/** The same music in the files that people have. */
class AudioFilesTest {
  private static final String[] CHORDS = {"C:maj", "A:min", "F:maj", "G:maj"};
  private static final ChordRecognizer RECOGNIZER = ChordRecognizer.shipped();

  @TempDir private static Path folder;
  private static Path source;

  @BeforeAll
  static void writeSource() {
    source = TinyData.wav(folder.resolve("source.wav"), TinyData.chords(1.5, CHORDS));
  }

  private static void assertSameMusic(Path file) {
    Warnings warnings = new Warnings();
    List<ChordSpan> chords =
        RECOGNIZER.transcribe(file, warnings).chords().stream()
            .filter(span -> span.end() - span.start() > 0.3)
            .toList();
    assertThat(chords).extracting(ChordSpan::label).containsExactly(CHORDS);
    assertThat(chords.get(3).start()).isCloseTo(4.5, within(0.15));
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "a.flac;-ar 192000 -sample_fmt s32",
        "8k.wav;-ar 8000 -c:a pcm_u8",
        "24.wav;-ar 96000 -ac 2 -c:a pcm_s24le",
        "float.wav;-ar 48000 -c:a pcm_f32le",
        "double.wav;-c:a pcm_f64le",
        "a.aiff;-ar 44100",
        "a.mp3;-ar 44100 -ac 2",
        "a.opus;-c:a libopus",
        "a.ogg;-ac 2 -c:a vorbis -strict -2",
        "a.m4a;-ar 44100",
        "aac.mp3;-c:a aac -f adts",
        "mp4.mp3;-c:a aac -f mp4",
        "surround.wav;-af pan=5.1|FC=c0",
        "right.wav;-af pan=stereo|c1=c0",
        "opposite.wav;-af pan=stereo|c0=c0|c1=-1*c0",
        "quiet.wav;-af volume=-60dB -c:a pcm_f32le",
        "video.mp4;-video color=s=32x32:r=2:d=6",
        "cover.mp3;-cover color=s=400x400:r=1:d=1",
        "درآمد شور 1.WAV;-ar 32000"
      })
  void sameMusicGivesTheSameChords(String name, String options) {
    assertSameMusic(encode(source, name, options));
  }

  @Test
  void largeTagIsSkipped() throws IOException {
    byte[] mp3 = Files.readAllBytes(encode(source, "untagged.mp3", "-id3v2_version 0"));
    ByteBuffer tagged =
        ByteBuffer.allocate(10 + (1 << 22) + mp3.length)
            .put(new byte[] {'I', 'D', '3', 3, 0, 0, 2, 0, 0, 0});
    assertSameMusic(
        Files.write(folder.resolve("tagged.mp3"), tagged.put(10 + (1 << 22), mp3).array()));
  }

  private static double clickTime(Path file) {
    Audio audio = AudioFiles.read(file, 22_050, Feedback.NONE);
    return Vectors.argmax(audio.samples(), 0, audio.samples().length) / 22_050.0;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "click.mp3;-ar 44100",
        "click.m4a;-ar 44100",
        "click.opus;-c:a libopus",
        "click.flac;-ar 48000"
      })
  void encoderDelayDoesNotMoveTimes(String name, String options) {
    float[] samples = new float[22_050];
    samples[11_025] = 0.9f;
    assertThat(
            clickTime(
                encode(
                    TinyData.wav(folder.resolve("click.wav"), new Audio(samples, 22_050)),
                    name,
                    options)))
        .isCloseTo(0.5, within(0.001));
  }

  @Test
  void timesDoNotDriftAfter25Minutes() {
    float[] music = TinyData.chords(1.5, CHORDS).read(8000).samples();
    float[] samples = new float[1500 * 8000 + music.length];
    System.arraycopy(music, 0, samples, 1500 * 8000, music.length);
    Path file = TinyData.wav(folder.resolve("late.wav"), new Audio(samples, 8000));
    List<ChordSpan> chords = RECOGNIZER.transcribe(file).chords();
    assertThat(chords)
        .extracting(ChordSpan::label)
        .containsExactly("N", "C:maj", "A:min", "F:maj", "G:maj");
    assertThat(chords.get(4).start()).isCloseTo(1504.5, within(0.15));
    assertThat(OnsetDetector.shipped().detect(file).strokes())
        .anySatisfy(onset -> assertThat(onset.time()).isCloseTo(1504.5, within(0.015)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"wav", "flac", "mp3", "aiff"})
  void truncatedFileGivesWhatCanBeReadWithWarning(String extension) throws IOException {
    byte[] whole = Files.readAllBytes(encode(source, "whole." + extension, "-ar 44100"));
    Path cut =
        Files.write(folder.resolve("cut." + extension), Arrays.copyOf(whole, whole.length / 2));
    Warnings warnings = new Warnings();
    assertThat(AudioFiles.read(cut, 22_050, warnings).seconds()).isBetween(2.0, 4.0);
    assertThat(warnings.messages()).singleElement().asString().startsWith(cut + ": truncated");
  }

  @Test
  void unusableFilesGetClearErrors() throws IOException {
    Cli.run("chords", TinyData.text(folder.resolve("empty.wav"), ""))
        .assertRefused("empty.wav: the file is empty");
    Cli.run("onsets", TinyData.text(folder.resolve("text.mp3"), "Dear reader,\n".repeat(300)))
        .assertRefused("text.mp3");
    Cli.run("dastgah", folder.resolve("absent.mp3")).assertRefused("absent.mp3: no such file");
    Cli.run("chords", TinyData.wav(folder.resolve("header.wav"), new Audio(new float[0], 8000)))
        .assertRefused("header.wav");
    byte[] floats = Files.readAllBytes(encode(source, "nan.wav", "-c:a pcm_f32le"));
    ByteBuffer.wrap(floats)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putFloat(floats.length - 4 * 22_050, Float.NaN);
    Cli.run("chords", Files.write(folder.resolve("nan.wav"), floats))
        .assertRefused("nan.wav: the sample at 5.000 s is NaN");
    assertThatThrownBy(() -> RECOGNIZER.transcribe(new float[] {0, Float.NaN}, 8000))
        .isInstanceOf(InputException.class);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ffconcat version 1.0\nfile source.wav\n",
        "#EXTM3U\n#EXT-X-TARGETDURATION:6\n#EXTINF:6,\nsource.wav\n#EXT-X-ENDLIST\n"
      })
  void playlistsAreNeverFollowed(String playlist) {
    for (String name : List.of("list.mp3", "list.m3u8")) {
      Cli.run("chords", TinyData.text(folder.resolve(name), playlist)).assertRefused(name);
    }
  }

  @Test
  void nativesThatDoNotLoadAreOneLine() throws IOException, InterruptedException {
    List<String> jvm =
        List.of("--add-modules=jdk.incubator.vector", "-Dorg.bytedeco.javacpp.platform=linux-none");
    Process process =
        Cli.process(jvm, "features", "data/sample.ogg", "--out", folder.resolve("a.npy")).start();
    assertThat(process.inputReader().lines().filter(line -> !line.contains("incubator")))
        .singleElement()
        .asString()
        .contains("sample.ogg", "glibc 2.34");
    assertThat(process.waitFor()).isEqualTo(1);
  }
}
