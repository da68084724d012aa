package org.mezrab.dastgah.baselines;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;

/**
 * A recording, or the part of it that begins at {@code start} seconds, with that part's pitch
 * track.
 */
public record Clip(Path file, double start, PitchTrack track) {
  /** A recording in whole excerpts of the given length; whole itself if that is 0, or too long. */
  public static List<Clip> cut(Path file, PitchTrack track, double seconds) {
    return new Clip(file, 0, track).excerpts(seconds);
  }

  /** This clip, cut likewise. */
  List<Clip> excerpts(double seconds) {
    if (seconds <= 0 || track.seconds() < seconds) {
      return List.of(this);
    }
    return IntStream.range(0, (int) (track.seconds() / seconds))
        .mapToObj(
            i -> new Clip(file, start + i * seconds, track.excerpt(i * seconds, (i + 1) * seconds)))
        .toList();
  }

  /** The clip's sound. */
  Audio audio(int rate) {
    if (!Melodies.isAudio(file)) {
      throw new InputException(file, "this method needs audio");
    }
    float[] whole = AudioFiles.read(file, rate, Feedback.NONE).samples();
    return new Audio(
        Arrays.copyOfRange(whole, (int) (start * rate), (int) ((start + track.seconds()) * rate)),
        rate);
  }
}
