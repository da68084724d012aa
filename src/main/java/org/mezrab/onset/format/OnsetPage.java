package org.mezrab.onset.format;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.mezrab.audio.AudioFiles;
import org.mezrab.audio.AudioSource;
import org.mezrab.html.Html;
import org.mezrab.html.Player;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.notation.NoteName;
import org.mezrab.onset.Onset;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.features.OnsetFeatures;

/** A recording's onsets over its spectrogram, with a player. */
public final class OnsetPage {
  private static final int PIXELS_PER_SECOND = 200;

  /** Browsers refuse much wider pictures. */
  private static final int WIDEST = 30_000;

  private OnsetPage() {}

  /** The page for one recording. */
  public static String render(Path file, List<Onset> onsets, double seconds, Language language) {
    Html lines =
        Html.join(
            IntStream.range(0, onsets.size())
                .mapToObj(
                    i -> {
                      Onset onset = onsets.get(i);
                      double x = 100 * onset.time() / seconds;
                      return Html.of(
                          "<line class=\"onset {}\" x1=\"{}%\" x2=\"{}%\" y2=\"100%\"/><text x=\"{}%\" dx=\"3\" y=\"{}\">{}</text>",
                          onset.kind() == Onset.Kind.SINGLE ? "" : "tremolo",
                          x,
                          x,
                          x,
                          14 + 14 * (i % 4),
                          label(onset, language));
                    }));
    Html layers =
        Html.of(
            "<img alt=\"{}\" src=\"data:image/png;base64,{}\"><svg>{}</svg>",
            language.say("Spectrogram"),
            Base64.getEncoder().encodeToString(spectrogram(file, seconds)),
            lines);
    Html list =
        Html.join(
            IntStream.range(0, onsets.size())
                .mapToObj(
                    i ->
                        Html.of(
                            "<button data-start=\"{}\" data-end=\"{}\"><bdi>{}</bdi><small>{}</small></button>",
                            onsets.get(i).time(),
                            i + 1 < onsets.size() ? onsets.get(i + 1).time() : seconds,
                            label(onsets.get(i), language),
                            language.say(
                                "{} s", language.digits(Numbers.fixed(onsets.get(i).time(), 2))))));
    return Html.page(
        language,
        InputFiles.name(file),
        language.say("{} onsets", onsets.size()) + " · " + language.digits(Player.clock(seconds)),
        Html.of(
            "<section><div id=\"now\">&nbsp;</div>{}{}{}</section>",
            Player.audio(file, seconds, language),
            Player.timeline(seconds, PIXELS_PER_SECOND, 260, layers),
            Html.note(
                language.say(
                    "Mel spectrogram from 60 Hz to 10 kHz. Green lines begin a riz or a tak-riz."))),
        Html.section(language.say("All onsets"), Html.of("<div class=\"sheet\">{}</div>", list)));
  }

  /** A stroke without a pitch has no note's name. */
  private static String label(Onset onset, Language language) {
    String name = NoteName.parse(onset.name()).map(note -> note.in(language)).orElse(onset.name());
    return onset.kind() == Onset.Kind.SINGLE
        ? name
        : name + " " + language.say(OnsetWriter.kind(onset));
  }

  private static byte[] spectrogram(Path file, double seconds) {
    double frames = Math.max(1, seconds / OnsetFeatures.STEP);
    BufferedImage image =
        new BufferedImage(
            (int) Math.min(WIDEST, frames), OnsetFeatures.BANDS, BufferedImage.TYPE_INT_RGB);
    AudioSource audio = AudioFiles.source(file, Feedback.NONE);
    AtomicInteger count = new AtomicInteger();
    OnsetFeatures.stream(
        audio,
        Loudness.of(audio, OnsetFeatures.RATE),
        frame -> {
          int x =
              (int)
                  Math.min(
                      image.getWidth() - 1, count.getAndIncrement() / frames * image.getWidth());
          for (int band = 0; band < OnsetFeatures.BANDS; band++) {
            double heat = Math.min(1, OnsetFeatures.compress(frame[2 * band + 1]) / 2.5);
            image.setRGB(
                x,
                OnsetFeatures.BANDS - 1 - band,
                (int) (20 + 235 * heat) << 16
                    | (int) (16 + 180 * heat * heat) << 8
                    | (int) (48 + 200 * heat * (1 - heat)));
          }
        });
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }
}
