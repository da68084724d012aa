package org.mezrab.audio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mezrab.audio.Ffmpeg.encode;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.TinyData;
import org.mezrab.Warnings;
import org.mezrab.dsp.SeededRandom;

/** Beeps at 1, 2 and 3 s, in files that start late, pause, were joined, or have lost a part. */
class ContainersTest {
  private static final int RATE = 22_050;
  private static final String PICTURE = "-video color=s=32x32:r=5:d=6 ";
  private static final String VORBIS = "-ac 2 -c:a vorbis -strict -2";
  private static final byte[] ID3V1 =
      "TAG%-125s".formatted("Title").getBytes(StandardCharsets.US_ASCII);

  @TempDir private static Path folder;
  private static Path source;
  private final Warnings warnings = new Warnings();

  @BeforeAll
  static void writeSource() {
    SeededRandom random = new SeededRandom(1, 0);
    float[] samples = new float[4 * RATE];
    for (int i = 0; i < samples.length; i++) {
      boolean beep = i >= RATE && i % RATE < RATE / 20;
      samples[i] = (float) (random.normal(0.01) + (beep ? 0.8 * Math.sin(i % RATE / 4.0) : 0));
    }
    source = TinyData.wav(folder.resolve("source.wav"), new Audio(samples, RATE));
  }

  private static byte[] encoded(String name, String options) throws IOException {
    return Files.readAllBytes(encode(source, name, options));
  }

  private static Path joined(byte[]... pieces) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    Stream.of(pieces).forEach(bytes::writeBytes);
    return Files.write(folder.resolve("joined"), bytes.toByteArray());
  }

  private double[] beeps(Path file) {
    float[] samples = AudioFiles.read(file, RATE, warnings).samples();
    DoubleStream.Builder times = DoubleStream.builder();
    int last = -RATE;
    for (int i = 0; i < samples.length; i++) {
      if (Math.abs(samples[i]) > 0.25) {
        if (i - last > RATE / 5) {
          times.add((double) i / RATE);
        }
        last = i;
      }
    }
    return times.build().toArray();
  }

  private void assertWhole(Path file, double... times) {
    assertThat(beeps(file)).containsExactly(times, within(0.03));
    assertThat(warnings.messages()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({"mp4,aac", "mkv,flac", "mkv,libopus", "ts,mp2"})
  void timesFollowTheContainersClock(String extension, String codec) {
    String options = PICTURE + "-c:a " + codec + " -af aresample=48000,asetpts=PTS+";
    assertWhole(encode(source, "late." + extension, options + "2/TB"), 3, 4, 5);
    assertWhole(encode(source, "gap." + extension, options + "gte(T\\,1.5)*2/TB"), 1, 4, 5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "ogg;" + VORBIS + " -q:a 1;" + VORBIS + " -q:a 9",
        "ogg;" + VORBIS + " -ar 44100;" + VORBIS + " -ar 48000",
        "ogg;-c:a libopus;-c:a flac",
        "mp3;-ar 44100 -write_id3v1 1 -metadata title=a;-ar 44100",
        "mp3;-ar 44100 -id3v2_version 0;-ac 2 -id3v2_version 0",
        "flac;-ar 44100;-ar 44100",
        "wav;-ar 8000;-ac 2"
      })
  void joinedFilesDecodeInFull(String extension, String first, String second) throws IOException {
    Path file = joined(encoded("1." + extension, first), encoded("2." + extension, second));
    assertWhole(file, 1, 2, 3, 5, 6, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flac", "wav", "opus", "mka", "au"})
  void tagAtTheEndIsNoDamage(String extension) throws IOException {
    assertWhole(joined(encoded("tagged." + extension, "-ar 48000"), ID3V1), 1, 2, 3);
  }

  @ParameterizedTest
  @ValueSource(ints = {-1, 0x7FFFF000, 0, 2 * RATE})
  void wavIsReadToItsEndWhateverItsHeaderSays(int size) throws IOException {
    ByteBuffer wav = ByteBuffer.wrap(Files.readAllBytes(source)).order(ByteOrder.LITTLE_ENDIAN);
    assertWhole(joined(wav.putInt(4, size).putInt(40, size).array()), 1, 2, 3);
  }

  @Test
  void bytesAroundTheFramesAreNoDamage() throws IOException {
    byte[] junk = "LYRICSBEGIN la la la".getBytes(StandardCharsets.US_ASCII);
    assertWhole(joined(junk, encoded("bare.mp3", "-id3v2_version 0"), junk), 1, 2, 3);
  }

  @Test
  void chunkAfterTheSoundIsNoSound() throws IOException {
    ByteBuffer chunk = ByteBuffer.allocate(8 + 4000).order(ByteOrder.LITTLE_ENDIAN);
    Arrays.fill(chunk.array(), (byte) 'x');
    Path file = joined(Files.readAllBytes(source), chunk.putInt(4, 4000).array());
    assertThat(AudioFiles.read(file, RATE, warnings).seconds()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource({
    "wav,-ar 44100",
    "aiff,-ar 44100",
    "flac,-ar 44100",
    "mp3,-write_xing 0",
    "aac,-ar 44100",
    "opus,-ar 48000",
    "mka,-c:a flac",
    "m4a,-movflags faststart"
  })
  void evenShortCutIsReported(String extension, String options) throws IOException {
    byte[] whole = encoded("whole." + extension, options);
    assertThat(beeps(joined(Arrays.copyOf(whole, whole.length - 151)))).hasSizeGreaterThan(1);
    assertThat(warnings.messages()).singleElement().asString().contains("truncated or damaged");
  }

  @ParameterizedTest
  @CsvSource({
    "flac,-ar 44100",
    "mp3,-ar 44100",
    "opus,-page_duration 100000",
    "mka,-c:a flac -cluster_time_limit 100",
    "ts,-ar 48000",
    "m4a,-ar 44100"
  })
  void holeIsReportedAndMovesNoLaterTime(String extension, String options) throws IOException {
    byte[] bytes = encoded("hole." + extension, options);
    Arrays.fill(bytes, bytes.length * 36 / 100, bytes.length * 40 / 100, (byte) 0);
    double[] times = beeps(joined(bytes));
    assertThat(times[times.length - 1]).isCloseTo(3, within(0.03));
    assertThat(warnings.messages()).singleElement().asString().contains("truncated or damaged");
  }
}
