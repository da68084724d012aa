package org.mezrab.dastgah.format;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.GushehSpan;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.Vectors;
import org.mezrab.html.Chart;
import org.mezrab.html.Html;
import org.mezrab.html.PitchCurve;
import org.mezrab.html.Player;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Language;

/** A recording's mode, pitch track, scale and modulations, with a player. */
public final class DastgahPage {
  private static final int PIXELS_PER_SECOND = 24;
  private static final int HEIGHT = 280;

  /** The pitch track shows this many semitones on each side of its middle. */
  private static final double REACH = 14;

  /** A played note within this many semitones of a note of the theory is that note. */
  private static final double NEAR = 0.45;

  private final DastgahReport report;
  private final Language language;
  private final DastgahText text;
  private final double seconds;

  private DastgahPage(DastgahReport report, Language language) {
    this.report = report;
    this.language = language;
    text = new DastgahText(report, language);
    seconds = report.track().seconds();
  }

  /** The page for one recording. */
  public static String render(Path file, DastgahReport report, Language language) {
    DastgahPage page = new DastgahPage(report, language);
    return Html.page(
        language,
        InputFiles.name(file),
        language.say("Dastgah") + " · " + page.clock(page.seconds),
        page.answer(),
        page.pitch(file),
        page.gushehs(),
        report.analysis().result() instanceof DastgahResult.Recognised known
            ? page.scale(known)
            : Html.EMPTY,
        page.modulations());
  }

  private String clock(double time) {
    return language.digits(Player.clock(time));
  }

  private Html answer() {
    Html headline =
        text.place().map(place -> Html.of("{}", place)).orElse(name(report.analysis().result()));
    Html caution =
        text.caution()
            .map(words -> Html.of("<p class=\"caution\" role=\"alert\">{}</p>", words))
            .orElse(Html.EMPTY);
    Stream<Html> facts =
        text.facts().stream()
            .map(fact -> Html.of("<dt>{}</dt><dd><bdi>{}</bdi></dd>", fact.name(), fact.value()));
    return Html.of(
        "<section><div class=\"answer\">{}</div>{}<dl>{}</dl></section>",
        headline,
        caution,
        Html.join(facts));
  }

  private Html name(DastgahResult result) {
    return bilingual(
        text.mode(result), Mode.labelled(ModeNames.of(result)).map(Mode::persian).orElse(""));
  }

  /** A name, and its Persian if that is something else. */
  private static Html bilingual(String name, String persian) {
    return persian.isEmpty() || persian.equals(name)
        ? Html.of("<bdi>{}</bdi>", name)
        : Html.of("<bdi>{}</bdi> <span lang=\"fa\" dir=\"rtl\">{}</span>", name, persian);
  }

  private Html pitch(Path file) {
    double middle = Vectors.quantile(report.track().voiced(), 0.5);
    DoubleStream shaheds =
        report.analysis().result() instanceof DastgahResult.Recognised known
            ? IntStream.rangeClosed(-3, 3)
                .mapToDouble(octave -> MidiPitch.of(known.shahed().hz()) + 12 * octave)
            : DoubleStream.empty();
    Html curve =
        new PitchCurve(middle + REACH, middle - REACH).draw(report.track().keys(), shaheds);
    Html passages = Html.join(report.timeline().stream().map(this::span));
    Html gushehs =
        Html.of(
            "<div class=\"lower\">{}</div>",
            Html.join(report.analysis().gushehTimeline().stream().map(this::span)));
    return Html.section(
        language.say("Pitch"),
        Player.audio(file, seconds, language),
        Player.timeline(
            seconds, PIXELS_PER_SECOND, HEIGHT, Html.join(Stream.of(curve, passages, gushehs))),
        Html.note(language.say("The dashed lines are the shahed, in each octave.")));
  }

  private Html span(Passage passage) {
    int hue =
        Mode.labelled(ModeNames.of(passage.result()))
            .map(mode -> List.of(Mode.values()).indexOf(mode) * 83 % 360)
            .orElse(-1);
    return Player.span(passage.start(), passage.end(), seconds, text.mode(passage.result()), hue);
  }

  private Html span(GushehSpan span) {
    int hue = Math.floorMod(span.gusheh().name().hashCode(), 360);
    return Player.span(span.start(), span.end(), seconds, text.name(span.gusheh()), hue);
  }

  private Html gushehs() {
    if (report.analysis().gushehTimeline().isEmpty()) {
      return Html.EMPTY;
    }
    return Html.section(
        language.say("Gushehs"),
        Html.of(
            "<div class=\"sheet wide\">{}</div>",
            Html.join(report.analysis().gushehTimeline().stream().map(this::button))),
        Html.note(
            language.say("Where no gusheh is shown, none of those that the model knows fits.")));
  }

  private Html modulations() {
    Stream<Html> buttons =
        report.timeline().stream()
            .map(
                passage ->
                    button(
                        passage.start(),
                        passage.end(),
                        name(passage.result()),
                        clock(passage.start())));
    return Html.section(
        language.say("Modulations"),
        Html.of("<div class=\"sheet wide\">{}</div>", Html.join(buttons)));
  }

  private Html button(GushehSpan span) {
    Gusheh gusheh = span.gusheh();
    String detail =
        String.join(
            " · ",
            clock(span.start()),
            text.mode(gusheh.mode()),
            language.percent(gusheh.probability()));
    return button(span.start(), span.end(), bilingual(text.name(gusheh), gusheh.persian()), detail);
  }

  private static Html button(double start, double end, Html name, String detail) {
    return Html.of(
        "<button data-start=\"{}\" data-end=\"{}\">{}<small>{}</small></button>",
        start,
        end,
        name,
        detail);
  }

  private Html scale(DastgahResult.Recognised result) {
    PitchClassHistogram time =
        PitchClassHistogram.of(report.track(), MidiPitch.of(result.tonic().hz())).smooth(15);
    double[] cents =
        IntStream.rangeClosed(-8, PitchClassHistogram.SIZE - 8)
            .mapToDouble(step -> 10 * step)
            .toArray();
    Chart chart =
        new Chart(
            new Chart.Axis(
                language.say("cents above the tonic"), cents[0], cents[cents.length - 1]),
            new Chart.Axis(language.say("time on each pitch, % of the longest"), 0, 105));
    chart.line(
        cents,
        Arrays.stream(cents).map(c -> 100 * time.at((int) c / 10) / time.highest()).toArray());
    int[] theory = Mode.labelled(result.mode()).map(Mode::scale).orElse(new int[0]);
    List<String> expected = new ArrayList<>(List.of(language.say("theory")));
    List<String> played = new ArrayList<>(List.of(language.say("played")));
    for (int degree : theory) {
      chart.rule(degree);
      expected.add(language.digits(String.valueOf(degree)));
      played.add(
          result.scale().stream()
              .filter(note -> Math.abs(MidiPitch.fold((note - degree) / 100.0)) < NEAR)
              .findFirst()
              .map(note -> language.digits(note.toString()))
              .orElse("–"));
    }
    return Html.section(
        language.say("Scale"),
        chart.html(),
        theory.length == 0 ? Html.EMPTY : Html.table(List.of(expected, played)),
        Html.note(language.say("The dashed lines are the mode's notes in theory.")));
  }
}
