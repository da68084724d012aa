package org.mezrab.html;

import java.nio.file.Path;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.io.Limits;

/** A recording's sound inside a page, and a timeline that follows it and seeks on a click. */
public final class Player {
  private static final int LARGEST_FILE = 30 << 20;
  private static final int FALLBACK_RATE = 16_000;
  private static final int LONGEST_FALLBACK = 900;

  private Player() {}

  /**
   * The file itself if browsers play it, else a mono WAV of it, else a button to choose the sound.
   */
  public static Html audio(Path file, double seconds, Language language) {
    String extension = InputFiles.extension(file);
    String type =
        switch (extension) {
          case "mp3" -> "mpeg";
          case "wav", "flac", "ogg" -> extension;
          case "opus", "oga" -> "ogg";
          case "m4a" -> "mp4";
          default -> "";
        };
    if (!type.isEmpty() && Limits.sizeOfRegularFile(file) <= LARGEST_FILE) {
      return embed(type, Limits.read(file, LARGEST_FILE));
    }
    if (AudioFiles.EXTENSIONS.contains(extension) && seconds <= LONGEST_FALLBACK) {
      return embed("wav", AudioFiles.read(file, FALLBACK_RATE, Feedback.NONE).toWav());
    }
    return Html.of(
        "<audio controls></audio><p class=\"note\"><label>{} <input type=\"file\" id=\"choose\"></label></p>",
        language.say("The sound is not in this page. Choose it:"));
  }

  private static Html embed(String type, byte[] bytes) {
    return Html.of(
        "<audio controls src=\"data:audio/{};base64,{}\"></audio>",
        type,
        Base64.getEncoder().encodeToString(bytes));
  }

  /** A strip that scrolls sideways; its layers are placed by percentages of the length. */
  public static Html timeline(double seconds, int pixelsPerSecond, int height, Html layers) {
    int step = Math.max(1, 100 / pixelsPerSecond);
    Html ticks =
        Html.join(
            IntStream.iterate(0, t -> t < seconds, t -> t + step)
                .mapToObj(
                    t ->
                        Html.of(
                            "<span class=\"tick\" style=\"left:{}%\">{}</span>",
                            100 * t / seconds, clock(t))));
    return Html.of(
        "<div class=\"scroll\" id=\"view\"><div id=\"timeline\" data-seconds=\"{}\" style=\"width:{}px;height:{}px\">{}{}<div id=\"cursor\"></div></div></div>",
        seconds,
        seconds * pixelsPerSecond,
        height,
        layers,
        ticks);
  }

  /** A coloured, labelled stretch of a timeline; a negative hue is grey. */
  public static Html span(double start, double end, double seconds, String label, int hue) {
    return Html.of(
        "<div class=\"span\" data-start=\"{}\" data-end=\"{}\" title=\"{}\" style=\"left:{}%;width:{}%;{}\"><bdi>{}</bdi></div>",
        start,
        end,
        label,
        100 * start / seconds,
        100 * (end - start) / seconds,
        colour(hue),
        label);
  }

  /** The style for a background of a hue in degrees; a negative one is grey. */
  public static String colour(int hue) {
    return "background:hsl(" + Math.max(0, hue) + (hue < 0 ? " 0% 88%)" : " 65% 82%)");
  }

  /** Minutes and seconds. */
  public static String clock(double seconds) {
    return String.format(Locale.ROOT, "%d:%02d", (int) seconds / 60, (int) seconds % 60);
  }
}
