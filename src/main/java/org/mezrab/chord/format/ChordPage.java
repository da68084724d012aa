package org.mezrab.chord.format;

import java.nio.file.Path;
import org.mezrab.annotation.Harte;
import org.mezrab.chord.Transcription;
import org.mezrab.html.Html;
import org.mezrab.html.Player;
import org.mezrab.io.InputFiles;

/** A recording's chords, with a player. */
public final class ChordPage {
  private static final int PIXELS_PER_SECOND = 56;

  private ChordPage() {}

  /** The page for one recording. */
  public static String render(Path file, Transcription result) {
    double seconds = result.seconds();
    Html spans =
        Html.join(
            result.chords().stream()
                .map(c -> Player.span(c.start(), c.end(), seconds, c.label(), hue(c.label()))));
    Html sheet =
        Html.join(
            result.chords().stream()
                .map(
                    c ->
                        Html.of(
                            "<button data-start=\"{}\" data-end=\"{}\" style=\"{}\"><bdi>{}</bdi><small>{}</small></button>",
                            c.start(),
                            c.end(),
                            Player.colour(hue(c.label())),
                            c.label(),
                            Player.clock(c.start()))));
    return Html.page(
        InputFiles.name(file),
        "Chords · "
            + Player.clock(seconds)
            + " · "
            + Math.round(result.tuningCents())
            + " cents from A = 440 Hz",
        Html.of(
            "<section><div id=\"now\">&nbsp;</div>{}{}</section>",
            Player.audio(file, seconds),
            Player.timeline(seconds, PIXELS_PER_SECOND, 76, spans)),
        Html.section(
            "All chords",
            Html.of("<div class=\"sheet\">{}</div>", sheet),
            Html.note("Click a chord or the timeline to go there. N is no chord.")));
  }

  /** Hues go round the circle of fifths. */
  private static int hue(String label) {
    return Harte.parse(label)
        .map(chord -> chord.hasRoot() ? chord.root() * 7 * 15 % 360 : -1)
        .orElse(Math.floorMod(label.hashCode(), 360));
  }
}
