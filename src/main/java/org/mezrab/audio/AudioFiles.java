package org.mezrab.audio;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;

/** Opens local audio files, and the sound tracks of video files. */
public final class AudioFiles {
  /** The extensions that count as audio in a folder. The format itself is read from the content. */
  public static final Set<String> EXTENSIONS =
      Set.of(
          "wav", "wave", "w64", "flac", "mp3", "mp2", "ogg", "oga", "opus", "aac", "m4a", "m4b",
          "aif", "aiff", "aifc", "au", "caf", "wma", "ape", "wv", "ac3", "amr", "mka", "mp4", "m4v",
          "mov", "mkv", "webm", "avi", "3gp", "wmv", "mpg", "mpeg", "flv", "ogv", "mts", "m2ts");

  private AudioFiles() {}

  /** Loads FFmpeg on a background thread, so that a command can read its model meanwhile. */
  public static void warmUp() {
    Parallel.headStart(Decoder::load);
  }

  /** A file as a source. A truncated or damaged file gives what can be read, with a warning. */
  public static AudioSource source(Path file, Feedback feedback) {
    return (rate, sink) -> {
      if (Limits.sizeOfRegularFile(file) == 0) {
        throw new InputException(file, "the file is empty");
      }
      try (Timeline timeline = new Timeline(file, rate, sink)) {
        return decode(file, timeline, feedback);
      } catch (UnsatisfiedLinkError | NoClassDefFoundError e) {
        throw new InputException(
            file,
            "no audio can be read, because FFmpeg's native libraries do not load; they must be built for this platform, and on Linux need glibc 2.34 or newer");
      }
    };
  }

  private static long decode(Path file, Timeline timeline, Feedback feedback) {
    Layout layout =
        Layout.of(
            file,
            part -> {
              try (Decoder decoder = new Decoder(file, part, timeline)) {
                return decoder.probe();
              }
            });
    boolean lost = layout.damaged();
    String refusal = "holds no sound that can be decoded";
    for (Layout.Part part : layout.parts()) {
      try (Decoder decoder = new Decoder(file, part, timeline)) {
        Optional<String> fault = decoder.open();
        refusal = fault.orElse(refusal);
        lost |= fault.isPresent() || decoder.run();
      }
    }
    long written = timeline.finish();
    if (written == 0) {
      throw new InputException(file, refusal);
    }
    if (lost) {
      feedback.warn(
          file
              + ": truncated or damaged; using the "
              + Numbers.fixed(timeline.soundSeconds(), 1)
              + " s that can be read");
    }
    return written;
  }

  /** A whole file in memory, in mono at {@code rate} Hz. */
  public static Audio read(Path file, int rate, Feedback feedback) {
    return source(file, feedback).read(rate);
  }
}
