package org.mezrab.dastgah.format;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.GushehSpan;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.Pitch;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.io.Language;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextTable;
import org.mezrab.notation.NoteName;

/** A dastgah result in words, for a terminal or a page. */
public final class DastgahText {
  /** A gusheh that is less likely than this is a guess, which only the JSON gives. */
  private static final double WORTH_READING = 0.25;

  private static final int RUNNERS_UP = 3;
  private static final int MOST_GUSHEHS = 3;

  private final DastgahReport report;
  private final Language language;

  /** A name and its value. */
  record Fact(String name, String value) {}

  DastgahText(DastgahReport report, Language language) {
    this.report = report;
    this.language = language;
  }

  /** A readable table. */
  public static String table(String file, DastgahReport report, Language language) {
    DastgahText text = new DastgahText(report, language);
    List<Fact> facts = new ArrayList<>();
    text.caution().ifPresent(caution -> facts.add(new Fact(language.say("caution"), caution)));
    text.place().ifPresent(place -> facts.add(new Fact(language.say("performance"), place)));
    facts.addAll(text.facts());
    facts.addAll(text.timeline());
    return file
        + "\n"
        + TextTable.format(facts.stream().map(fact -> List.of(fact.name, fact.value)).toList())
            .indent(2);
  }

  Optional<String> caution() {
    return report.analysis().caution().map(language::translate);
  }

  /** A track's own sound beside the mode of its performance, if it has one. */
  Optional<String> place() {
    return report
        .performance()
        .map(
            whole ->
                language.say(
                    "sounds like {}; in {}", mode(report.analysis().result()), mode(whole)));
  }

  /** The mode with its pitches and its gushehs, or the reason why there is none. */
  List<Fact> facts() {
    DastgahResult result = report.analysis().result();
    if (!(result instanceof DastgahResult.Recognised known)) {
      return List.of(
          new Fact(language.say("mode"), mode(result)),
          new Fact(
              language.say("reason"),
              language.translate(((DastgahResult.Unknown) result).reason())));
    }
    List<Fact> facts = new ArrayList<>();
    for (Level level : Level.values()) {
      facts.add(
          new Fact(
              language.say(level.key()),
              withShare(mode(level.in(known)), level.probability(known))));
    }
    Stream<String> runnersUp =
        known.choices().stream()
            .filter(choice -> !choice.mode().equals(known.mode()))
            .limit(RUNNERS_UP)
            .map(choice -> withShare(mode(choice.mode()), choice.probability()));
    facts.add(new Fact(language.say("runners-up"), language.list(runnersUp)));
    facts.add(new Fact(language.say("shahed"), describe(known.shahed())));
    facts.add(new Fact(language.say("tonic"), describe(known.tonic())));
    String scale = known.scale().stream().map(String::valueOf).collect(Collectors.joining(" "));
    facts.add(
        new Fact(
            language.say("scale"),
            language.say("{} cents above the tonic", language.digits(scale))));
    List<Gusheh> gushehs = gushehs();
    if (gushehs.isEmpty() && report.soughtGushehs()) {
      facts.add(new Fact(language.say("gusheh"), language.say("no gusheh was recognised")));
    }
    for (int i = 0; i < gushehs.size(); i++) {
      facts.add(
          new Fact(i == 0 ? language.say("gusheh") : language.say("or"), describe(gushehs.get(i))));
    }
    return facts;
  }

  /** In a long performance no gusheh fills much of the time, so its surest parts are named. */
  private List<Gusheh> gushehs() {
    List<Gusheh> whole =
        report.analysis().gushehs().stream().filter(DastgahText::isWorthReading).toList();
    if (!whole.isEmpty()) {
      return whole;
    }
    Set<String> seen = new HashSet<>();
    return report.analysis().gushehTimeline().stream()
        .map(GushehSpan::gusheh)
        .sorted(Comparator.comparingDouble(Gusheh::probability).reversed())
        .filter(gusheh -> seen.add(gusheh.mode() + "/" + gusheh.name()))
        .limit(MOST_GUSHEHS)
        .toList();
  }

  private static boolean isWorthReading(Gusheh gusheh) {
    return gusheh.probability() >= WORTH_READING;
  }

  private List<Fact> timeline() {
    List<Fact> facts = new ArrayList<>();
    for (Passage passage : report.timeline()) {
      String mode =
          passage.result() instanceof DastgahResult.Recognised known
              ? language.say(
                  "{} on {}", mode(known), NoteName.of(known.tonic().name()).in(language))
              : mode(passage.result());
      facts.add(new Fact(times(passage.start(), passage.end()), mode));
    }
    if (!report.timeline().isEmpty()) {
      for (GushehSpan span : report.analysis().gushehTimeline()) {
        facts.add(
            new Fact(
                times(span.start(), span.end()),
                language.say("gusheh {}", describe(span.gusheh()))));
      }
    }
    return facts;
  }

  String mode(DastgahResult result) {
    return result instanceof DastgahResult.Recognised known
        ? mode(known.mode())
        : language.say("unknown");
  }

  /** The name of a mode, or of a family, which joins two with a slash. */
  String mode(String label) {
    if (language == Language.ENGLISH) {
      return label;
    }
    return Pattern.compile("/")
        .splitAsStream(label)
        .map(part -> Mode.labelled(part).map(Mode::persian).orElse(part))
        .collect(Collectors.joining("/"));
  }

  String name(Gusheh gusheh) {
    return language == Language.ENGLISH || gusheh.persian().isEmpty()
        ? gusheh.name()
        : gusheh.persian();
  }

  private String times(double start, double end) {
    return language.say("{}-{} s", Math.round(start), Math.round(end));
  }

  /** The Persian comes last, so that a terminal's right-to-left layout cannot move the number. */
  private String describe(Gusheh gusheh) {
    String persian = gusheh.persian().equals(name(gusheh)) ? "" : gusheh.persian();
    String place = language.say("{}, in {}", name(gusheh), mode(gusheh.mode()));
    return (withShare(place, gusheh.probability()) + " " + persian).strip();
  }

  private String describe(Pitch pitch) {
    return language.say(
        "{}, {} cents ({} Hz)",
        NoteName.of(pitch.name()).in(language),
        language.signed(pitch.cents()),
        Numbers.round(pitch.hz(), 1));
  }

  private String withShare(String name, double probability) {
    return name + " (" + language.percent(probability) + ")";
  }
}
