package org.mezrab.audio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mezrab.io.InputException;

/**
 * How the bytes of a file divide into parts that FFmpeg decodes one by one. By itself it misreads
 * files that were joined, takes tags for damage, and passes over some real damage in silence.
 *
 * @param damaged whether the structure shows that sound is missing
 */
record Layout(List<Part> parts, boolean damaged) {
  /** What is known of a part's length. */
  enum Length {
    /** Nothing: FFmpeg's own signs of a cut count. */
    UNCHECKED,
    /** Its frames or pages were counted. Its header may still promise more. */
    COUNTED,
    /** Its header was compared with its size. */
    COMPARED,
    /** Its header says too little, and all of it is sound. */
    UNDERSTATED
  }

  /**
   * A range of bytes.
   *
   * @param format FFmpeg's name for its container; empty to let FFmpeg tell
   * @param lostBefore seconds of sound that are missing before it
   */
  record Part(long from, long to, String format, Length length, double lostBefore) {
    Part(long from, long to, String format, Length length) {
      this(from, to, format, length, 0);
    }
  }

  /**
   * Looks through a file.
   *
   * @param probe gives FFmpeg's name for the container of a part
   */
  static Layout of(Path file, Function<Part, String> probe) {
    if (!Files.isReadable(file)) {
      throw new InputException(file, "permission denied");
    }
    try (FileBytes bytes = new FileBytes(file)) {
      long start = Tags.skip(bytes, 0);
      if (bytes.has(start, OggPages.CAPTURE)) {
        return OggPages.layout(bytes, start);
      }
      if (bytes.has(start, "fLaC")) {
        Part sound = new Part(0, Tags.endOfSound(bytes), "", Length.COUNTED);
        return new Layout(List.of(sound), false);
      }
      Optional<Layout> chunks = Chunks.layout(bytes, start);
      if (chunks.isPresent()) {
        return chunks.get();
      }
      // Frames may come after junk, but also inside another container, which only FFmpeg can tell.
      Part whole = new Part(0, Tags.endOfSound(bytes), "", Length.UNCHECKED);
      if (probe.apply(whole).matches("mp3|aac")) {
        return MpegFrames.layout(bytes, start).orElse(new Layout(List.of(whole), false));
      }
      boolean broken =
          MatroskaElements.matches(bytes)
              ? MatroskaElements.isDamaged(bytes)
              : TransportPackets.isDamaged(bytes);
      return new Layout(List.of(whole), broken);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }
}
