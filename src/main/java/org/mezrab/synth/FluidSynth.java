package org.mezrab.synth;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Score;
import org.mezrab.io.InputException;

/** Runs the {@code fluidsynth} program. */
record FluidSynth(Path soundFont) implements Synthesizer {
  static boolean isInstalled() {
    return Pattern.compile(File.pathSeparator)
        .splitAsStream(Objects.toString(System.getenv("PATH"), ""))
        .anyMatch(
            folder ->
                new File(folder, "fluidsynth").canExecute()
                    || new File(folder, "fluidsynth.exe").canExecute());
  }

  @Override
  public float[] play(Score score, int rate, int length) {
    try {
      Path folder = Files.createTempDirectory("mezrab-synth");
      Path midi = folder.resolve("score.mid");
      Path log = folder.resolve("log.txt");
      try {
        List<Score.Control> controls = new ArrayList<>(score.controls());
        controls.add(Score.Control.bend((double) length / rate, 0, 0));
        Files.write(midi, MidiFiles.format(new Score(score.notes(), controls)));
        return run(midi, log, rate, length);
      } finally {
        Files.deleteIfExists(midi);
        Files.deleteIfExists(log);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new InputException(soundFont, e);
    }
  }

  /**
   * Stops the program once it has given enough. Left alone it plays until every voice has died
   * away, which with some fonts is never.
   */
  private float[] run(Path midi, Path log, int rate, int length) throws IOException {
    Process process =
        new ProcessBuilder(
                "fluidsynth",
                "-niq",
                "-R0",
                "-C0",
                "-g0.5",
                "-r" + rate,
                "-Traw",
                "-Ofloat",
                "-Elittle",
                "-o",
                "synth.dynamic-sample-loading=1",
                "-o",
                "synth.lock-memory=0",
                "-o",
                "synth.polyphony=64",
                "-o",
                "synth.default-soundfont=",
                "-F",
                "-",
                soundFont.toAbsolutePath().toString(),
                midi.toString())
            .redirectError(log.toFile())
            .start();
    float[] samples = new float[length];
    boolean failed;
    try (InputStream sound = process.getInputStream()) {
      failed = readMono(sound, samples) < length && process.onExit().join().exitValue() != 0;
    } finally {
      process.destroyForcibly().onExit().join();
    }
    String messages = new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    if (failed || messages.contains("not a SoundFont") || messages.contains("Failed to load")) {
      throw new InputException(
          soundFont,
          "FluidSynth cannot play this sound font: " + messages.lines().findFirst().orElse(""));
    }
    return samples;
  }

  /** Fills the samples from stereo floats, and returns how many there were. */
  private static int readMono(InputStream sound, float[] samples) throws IOException {
    int frameBytes = 2 * Float.BYTES;
    ByteBuffer bytes =
        ByteBuffer.wrap(sound.readNBytes(frameBytes * samples.length))
            .order(ByteOrder.LITTLE_ENDIAN);
    int count = bytes.remaining() / frameBytes;
    for (int i = 0; i < count; i++) {
      samples[i] = (bytes.getFloat() + bytes.getFloat()) / 2;
    }
    return count;
  }
}
