package org.mezrab.melody.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;
import org.mezrab.html.Html;
import org.mezrab.html.PitchCurve;
import org.mezrab.html.Player;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.melody.Melody;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.notation.NoteName;
import org.mezrab.notation.PitchName;
import org.mezrab.notation.scores.Sheet;

/** A recording's notes over its pitch track, and its phrases, with a player. */
public final class MelodyPage {
  private static final int PIXELS_PER_SECOND = 160;
  private static final int HEIGHT = 360;

  /** The picture holds all but this share of the notes on each side, and so many semitones more. */
  private static final double STRAYS = 0.005;

  private static final double MARGIN = 2;

  private MelodyPage() {}

  /** The page for one recording. */
  public static String render(Path file, Melody melody, Language language) {
    Sheet sheet = MelodyWriter.sheet(melody);
    List<String> facts =
        new ArrayList<>(
            List.of(
                language.say("Melody"),
                language.say("{} notes", melody.notes().size()),
                language.digits(Player.clock(melody.seconds())),
                MelodyWriter.tuning(melody, language)));
    List<PitchName> signs = sheet.signature().signs();
    if (!signs.isEmpty()) {
      facts.add(
          language.say(
              "signature: {}", language.list(signs.stream().map(sign -> sign.in(language)))));
    }
    Html audio = Player.audio(file, melody.seconds(), language);
    Html body =
        melody.notes().isEmpty()
            ? Html.of(
                "<section>{}{}</section>", audio, Html.note(language.say("No melody was heard.")))
            : Html.join(Stream.of(picture(melody, audio, language), phrases(sheet, language)));
    return Html.page(language, InputFiles.name(file), String.join(" · ", facts), body);
  }

  private static Html picture(Melody melody, Html audio, Language language) {
    double[] noteKeys =
        melody.notes().stream().mapToDouble(note -> MidiPitch.of(note.hz())).toArray();
    PitchCurve curve =
        new PitchCurve(
            Vectors.quantile(noteKeys, 1 - STRAYS) + MARGIN,
            Vectors.quantile(noteKeys, STRAYS) - MARGIN);
    float[] keys = MelodyLabels.of(melody).track().keys();
    Html bars = Html.join(melody.notes().stream().map(note -> bar(note, melody, curve, language)));
    Html layers =
        Html.of("<div class=\"notes\">{}{}</div>", bars, curve.draw(keys, DoubleStream.empty()));
    return Html.of(
        "<section><div id=\"now\">&nbsp;</div>{}{}{}</section>",
        audio,
        Player.timeline(melody.seconds(), PIXELS_PER_SECOND, HEIGHT, layers),
        Html.note(
            language.say(
                "The line is the pitch that was played, and the bars are the notes. A darker bar is a riz.")));
  }

  /** A note lies at the pitch of its name, in the recording's tuning. */
  private static Html bar(MelodyNote note, Melody melody, PitchCurve curve, Language language) {
    NoteName name = NoteName.of(note.name());
    return Html.of(
        "<div class=\"bar {}\" data-start=\"{}\" data-end=\"{}\" title=\"{}\" style=\"left:{}%;width:{}%;top:{}%\"><bdi>{}</bdi></div>",
        MelodyWriter.kind(note),
        note.start(),
        note.end(),
        name.in(language),
        Numbers.fixed(100 * note.start() / melody.seconds(), 5),
        Numbers.fixed(100 * (note.end() - note.start()) / melody.seconds(), 5),
        curve.percentDown(name.key() + melody.tuningCents() / 100),
        name.pitch().in(language));
  }

  private static Html phrases(Sheet sheet, Language language) {
    Stream<Html> buttons =
        sheet.phrases().stream()
            .map(
                phrase ->
                    Html.of(
                        "<button data-start=\"{}\" data-end=\"{}\"><small>{}</small>{}</button>",
                        phrase.start(),
                        phrase.end(),
                        language.digits(Player.clock(phrase.start())),
                        Html.join(phrase.notes().stream().map(note -> word(note, language)))));
    return Html.section(
        language.say("Phrases"),
        Html.of("<div class=\"phrases\">{}</div>", Html.join(buttons)),
        Html.note(
            language.say(
                "Click a phrase or the timeline to go there. Small notes are ornaments.")));
  }

  private static Html word(Sheet.Written written, Language language) {
    String name = written.note().name().pitch().in(language);
    return Html.of(
        "<span class=\"{}\">{}</span>",
        written.value().name().toLowerCase(Locale.ROOT),
        written.note().tremolo() ? name + " (" + language.say("riz") + ")" : name);
  }
}
