package org.mezrab.synth;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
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
      Path raw = folder.resolve("sound.raw");
      try {
        List<Score.Control> controls = new ArrayList<>(score.controls());
        controls.add(Score.Control.bend((double) length / rate, 0, 0));
        Files.write(midi, MidiFiles.format(new Score(score.notes(), controls)));
        run(midi, raw, rate);
        return mono(raw, length);
      } finally {
        Files.deleteIfExists(midi);
        Files.deleteIfExists(raw);
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw new InputException(soundFont, e);
    }
  }

  private void run(Path midi, Path raw, int rate) throws IOException {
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
                raw.toString(),
                soundFont.toAbsolutePath().toString(),
                midi.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.onExit().join().exitValue() != 0
        || output.contains("not a SoundFont")
        || output.contains("Failed to load")) {
      throw new InputException(
          soundFont,
          "FluidSynth cannot play this sound font: " + output.lines().findFirst().orElse(""));
    }
  }

  private static float[] mono(Path raw, int length) throws IOException {
    try (FileChannel channel = FileChannel.open(raw)) {
      ByteBuffer bytes = ByteBuffer.allocate(1 << 16).order(ByteOrder.LITTLE_ENDIAN);
      float[] samples = new float[length];
      int at = 0;
      while (at < length && channel.read(bytes.clear()) > 0) {
        bytes.flip();
        while (at < length && bytes.remaining() >= 8) {
          samples[at++] = (bytes.getFloat() + bytes.getFloat()) / 2;
        }
      }
      return samples;
    }
  }
}
