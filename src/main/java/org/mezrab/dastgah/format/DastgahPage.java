package org.mezrab.dastgah.format;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;
import org.mezrab.html.Chart;
import org.mezrab.html.Html;
import org.mezrab.html.Player;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;

/** A recording's mode, pitch track, scale and modulations, with a player. */
public final class DastgahPage {
  private static final int PIXELS_PER_SECOND = 24;

  /** The pitch track shows this many semitones on each side of its middle. */
  private static final double REACH = 14;

  /** The most points that the pitch track is drawn with. */
  private static final int POINTS = 40_000;

  private DastgahPage() {}

  /** The page for one recording. */
  public static String render(
      Path file, PitchTrack track, DastgahAnalysis analysis, List<Passage> timeline) {
    DastgahResult result = analysis.result();
    double seconds = track.seconds();
    Html passages =
        Html.join(
            timeline.stream()
                .map(
                    p ->
                        Player.span(
                            p.start(),
                            p.end(),
                            seconds,
                            ModeNames.of(p.result()),
                            Mode.labelled(ModeNames.of(p.result()))
                                .map(mode -> List.of(Mode.values()).indexOf(mode) * 83 % 360)
                                .orElse(-1))));
    Html facts =
        Html.join(
            DastgahWriter.rows(analysis).stream()
                .map(row -> Html.of("<dt>{}</dt><dd><bdi>{}</bdi></dd>", row.get(0), row.get(1))));
    Html modulations =
        Html.join(
            timeline.stream()
                .map(
                    p ->
                        Html.of(
                            "<button data-start=\"{}\" data-end=\"{}\">{}<small>{}</small></button>",
                            p.start(),
                            p.end(),
                            name(ModeNames.of(p.result())),
                            Player.clock(p.start()))));
    Html caution =
        analysis
            .caution()
            .map(text -> Html.of("<p class=\"caution\" role=\"alert\">{}</p>", text))
            .orElse(Html.EMPTY);
    return Html.page(
        InputFiles.name(file),
        "Dastgah · " + Player.clock(seconds),
        Html.of(
            "<section><div class=\"answer\">{}</div>{}<dl>{}</dl></section>",
            name(ModeNames.of(result)),
            caution,
            facts),
        Html.section(
            "Pitch",
            Player.audio(file, seconds),
            Player.timeline(
                seconds,
                PIXELS_PER_SECOND,
                280,
                Html.join(
                    Stream.of(pitch(track, result), passages, gushehStrip(analysis, seconds)))),
            Html.note("The dashed lines are the shahed, in each octave.")),
        gushehSheet(analysis),
        result instanceof DastgahResult.Recognised known ? scale(track, known) : Html.EMPTY,
        Html.section("Modulations", Html.of("<div class=\"sheet wide\">{}</div>", modulations)));
  }

  private static Html gushehStrip(DastgahAnalysis analysis, double seconds) {
    Stream<Html> spans =
        analysis.gushehTimeline().stream()
            .map(
                span ->
                    Player.span(
                        span.start(),
                        span.end(),
                        seconds,
                        span.gusheh().name(),
                        Math.floorMod(span.gusheh().name().hashCode(), 360)));
    return Html.of("<div class=\"lower\">{}</div>", Html.join(spans));
  }

  private static Html gushehSheet(DastgahAnalysis analysis) {
    if (analysis.gushehTimeline().isEmpty()) {
      return Html.EMPTY;
    }
    Stream<Html> buttons =
        analysis.gushehTimeline().stream()
            .map(
                span ->
                    Html.of(
                        "<button data-start=\"{}\" data-end=\"{}\"><bdi>{}</bdi> <span lang=\"fa\" dir=\"rtl\">{}</span><small>{} · {} · {}%</small></button>",
                        span.start(),
                        span.end(),
                        span.gusheh().name(),
                        span.gusheh().persian(),
                        Player.clock(span.start()),
                        span.gusheh().mode(),
                        Math.round(100 * span.gusheh().probability())));
    return Html.section(
        "Gushehs",
        Html.of("<div class=\"sheet wide\">{}</div>", Html.join(buttons)),
        Html.note("Where no gusheh is shown, none of those that the model knows fits."));
  }

  private static Html name(String mode) {
    return Html.of(
        "<bdi>{}</bdi> {}",
        mode,
        Mode.labelled(mode)
            .map(known -> Html.of("<span lang=\"fa\" dir=\"rtl\">{}</span>", known.persian()))
            .orElse(Html.EMPTY));
  }

  private static Html pitch(PitchTrack track, DastgahResult result) {
    float[] keys = track.keys();
    double top = Vectors.quantile(track.voiced(), 0.5) + REACH;
    int stride = 2 + keys.length / POINTS;
    StringBuilder path = new StringBuilder();
    for (int i = 0; i < keys.length; i += stride) {
      if (keys[i] > 0) {
        boolean joined = i > 0 && Math.abs(keys[i] - keys[i - stride]) < 3;
        path.append(joined ? 'L' : 'M')
            .append(i)
            .append(' ')
            .append(Numbers.fixed(top - keys[i], 2));
      }
    }
    Stream<Html> rules =
        result instanceof DastgahResult.Recognised known
            ? IntStream.rangeClosed(-3, 3)
                .mapToDouble(octave -> top - MidiPitch.of(known.shahed().hz()) + 12 * octave)
                .mapToObj(
                    y ->
                        Html.of(
                            "<line class=\"rule\" x2=\"{}\" y1=\"{}\" y2=\"{}\"/>",
                            keys.length,
                            y,
                            y))
            : Stream.empty();
    return Html.of(
        "<svg class=\"under\" viewBox=\"0 0 {} {}\" preserveAspectRatio=\"none\">{}<path class=\"track\" d=\"{}\"/></svg>",
        keys.length,
        2 * REACH,
        Html.join(rules),
        path);
  }

  private static Html scale(PitchTrack track, DastgahResult.Recognised result) {
    PitchClassHistogram time =
        PitchClassHistogram.of(track, MidiPitch.of(result.tonic().hz())).smooth(15);
    double[] cents =
        IntStream.rangeClosed(-8, PitchClassHistogram.SIZE - 8)
            .mapToDouble(step -> 10 * step)
            .toArray();
    Chart chart =
        new Chart(
            new Chart.Axis("cents above the tonic", cents[0], cents[cents.length - 1]),
            new Chart.Axis("time on each pitch, % of the longest", 0, 105));
    chart.line(
        cents,
        Arrays.stream(cents).map(c -> 100 * time.at((int) c / 10) / time.highest()).toArray());
    int[] theory = Mode.labelled(result.mode()).map(Mode::scale).orElse(new int[0]);
    Arrays.stream(theory).forEach(chart::rule);
    Stream<String> measured =
        Arrays.stream(theory)
            .mapToObj(
                degree ->
                    result.scale().stream()
                        .filter(c -> Math.abs(MidiPitch.fold((c - degree) / 100.0)) < 0.45)
                        .findFirst()
                        .map(String::valueOf)
                        .orElse("–"));
    Html table =
        theory.length == 0
            ? Html.EMPTY
            : Html.table(
                List.of(
                    Stream.concat(
                            Stream.of("theory"), Arrays.stream(theory).mapToObj(String::valueOf))
                        .toList(),
                    Stream.concat(Stream.of("played"), measured).toList()));
    return Html.section(
        "Scale",
        chart.html(),
        table,
        Html.note("The dashed lines are the mode's notes in theory."));
  }
}
