package org.mezrab.audio;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.bytedeco.ffmpeg.ffmpeg;
import org.bytedeco.javacpp.Loader;

/** The ffmpeg program that comes with the library. */
final class Ffmpeg {
  private Ffmpeg() {}

  /** Makes a file beside the input. */
  static Path encode(Path input, String name, String options) {
    Path target = input.resolveSibling(name);
    List<String> command =
        new ArrayList<>(
            List.of(Loader.load(ffmpeg.class), "-v", "error", "-y", "-i", input.toString()));
    command.addAll(List.of(options.strip().split(" +", -1)));
    command.add(target.toString());
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      assertThat(process.onExit().join().exitValue()).as(output).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return target;
  }
}
