package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.GushehSpan;

/** What the parts of a performance say, taken together. */
record GushehMatches(List<GushehMatcher.Match> matches, DecodingRules.Matching settings) {
  private static final int LISTED = 3;

  /**
   * The likeliest gushehs of the whole, each part counting by its notes. In a {@code doubted}
   * recording, only a good match is worth naming.
   */
  List<Gusheh> likeliest(boolean doubted) {
    double least = doubted ? settings.worthShowing() : settings.worthNaming();
    if (matches.stream().allMatch(match -> match.gushehs().get(0).probability() < least)) {
      return List.of();
    }
    double notes = matches.stream().mapToInt(GushehMatcher.Match::length).sum();
    Map<Gusheh, Double> totals = new LinkedHashMap<>();
    for (GushehMatcher.Match match : matches) {
      match
          .gushehs()
          .forEach(
              gusheh ->
                  totals.merge(
                      with(gusheh, 0), gusheh.probability() * match.length() / notes, Double::sum));
    }
    return totals.entrySet().stream()
        .map(entry -> with(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingDouble(gusheh -> -gusheh.probability()))
        .limit(LISTED)
        .toList();
  }

  /** The parts that follow a gusheh. Neighbours that follow the same one are joined. */
  List<GushehSpan> timeline() {
    List<GushehSpan> spans = new ArrayList<>();
    boolean open = false;
    for (GushehMatcher.Match match : matches) {
      Gusheh best = match.gushehs().get(0);
      boolean shown = best.probability() >= settings.worthShowing();
      int last = spans.size() - 1;
      if (shown && open && with(spans.get(last).gusheh(), 0).equals(with(best, 0))) {
        double probability = Math.max(best.probability(), spans.get(last).gusheh().probability());
        spans.set(
            last, new GushehSpan(spans.get(last).start(), match.end(), with(best, probability)));
      } else if (shown) {
        spans.add(new GushehSpan(match.start(), match.end(), best));
      }
      open = shown;
    }
    return spans;
  }

  /**
   * For each label, the share of a passage that the matches give to it. A doubtful match counts for
   * less than its probability, since another radif's gusheh often resembles one of the wrong mode.
   */
  double[] modeShares(int passage, List<String> labels) {
    double notes = matches.stream().mapToInt(match -> match.notes().getOrDefault(passage, 0)).sum();
    double[] shares = new double[labels.size()];
    for (GushehMatcher.Match match : matches) {
      if (match.notes().containsKey(passage)) {
        double sure = match.gushehs().stream().mapToDouble(Gusheh::probability).sum();
        double weight = sure * match.notes().getOrDefault(passage, 0) / notes;
        match
            .gushehs()
            .forEach(
                gusheh -> shares[labels.indexOf(gusheh.mode())] += weight * gusheh.probability());
      }
    }
    return shares;
  }

  private static Gusheh with(Gusheh gusheh, double probability) {
    return new Gusheh(gusheh.name(), gusheh.persian(), gusheh.mode(), probability);
  }
}
