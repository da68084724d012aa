package org.mezrab.chord.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Key;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.Transcription;
import org.mezrab.html.Html;
import org.mezrab.html.Player;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.notation.NoteName;

/** A recording's chords, with a player. */
public final class ChordPage {
  private static final int PIXELS_PER_SECOND = 56;

  private ChordPage() {}

  /** The page for one recording. */
  public static String render(Path file, Transcription result, Language language) {
    double seconds = result.seconds();
    List<ChordSpan> named = Notation.LEADSHEET.apply(result).chords();
    List<Html> spans = new ArrayList<>();
    List<Html> sheet = new ArrayList<>();
    for (int i = 0; i < named.size(); i++) {
      ChordSpan chord = named.get(i);
      String harte = result.chords().get(i).label();
      spans.add(Player.span(chord.start(), chord.end(), seconds, chord.label(), hue(harte)));
      sheet.add(
          Html.of(
              "<button data-start=\"{}\" data-end=\"{}\" title=\"{}\" style=\"{}\"><bdi>{}</bdi><small>{}</small></button>",
              chord.start(),
              chord.end(),
              harte,
              Player.colour(hue(harte)),
              chord.label(),
              language.digits(Player.clock(chord.start()))));
    }
    return Html.page(
        language,
        InputFiles.name(file),
        language.say("Chords")
            + " · "
            + Notation.key(result).map(key -> name(key, language) + " · ").orElse("")
            + language.digits(Player.clock(seconds))
            + " · "
            + language.say("{} cents from A = 440 Hz", Math.round(result.tuningCents())),
        Html.of(
            "<section><div id=\"now\">&nbsp;</div>{}{}</section>",
            Player.audio(file, seconds, language),
            Player.timeline(seconds, PIXELS_PER_SECOND, 76, Html.join(spans.stream()))),
        Html.section(
            language.say("All chords"),
            Html.of("<div class=\"sheet\">{}</div>", Html.join(sheet.stream())),
            Html.note(
                language.say("Click a chord or the timeline to go there. N.C. is no chord."))));
  }

  private static String name(Key key, Language language) {
    String english = key.toString();
    String tonic = NoteName.of(english.substring(0, english.indexOf(' ')) + 4).pitch().in(language);
    return key.minor() ? language.say("{} minor", tonic) : language.say("{} major", tonic);
  }

  /** Hues go round the circle of fifths. */
  private static int hue(String label) {
    return Harte.parse(label)
        .map(chord -> chord.hasRoot() ? chord.root() * 7 * 15 % 360 : -1)
        .orElse(Math.floorMod(label.hashCode(), 360));
  }
}
