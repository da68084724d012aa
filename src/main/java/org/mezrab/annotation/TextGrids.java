package org.mezrab.annotation;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Tier.Entry;
import org.mezrab.io.TextFiles;

/** Praat's TextGrid, in its long, short and chronological forms, and its PointProcess. */
final class TextGrids {
  private static final String CHRONOLOGICAL = "Praat chronological TextGrid text file";

  /** Every object and every tier begins with its first and its last time. */
  private static final int DOMAIN = 2;

  private TextGrids() {}

  /** A tier while it is being read. */
  private record Draft(boolean intervals, String name, List<Entry> entries) {
    static Draft begin(PraatText text) {
      Draft draft =
          new Draft(text.string().equals("IntervalTier"), text.string(), new ArrayList<>());
      text.skip(DOMAIN);
      return draft;
    }

    void readEntry(PraatText text) {
      double start = text.number();
      String place = text.place();
      double end = intervals ? text.number() : Double.NaN;
      String label = text.string().strip();
      entries.add(new Entry(start, end, label.isEmpty() ? Tier.FILLER : label, place));
    }
  }

  static List<Tier> tiers(PraatText text) {
    String type = text.objectClass();
    if (!List.of("TextGrid", CHRONOLOGICAL, "PointProcess").contains(type)) {
      throw text.fault(
          "a Praat " + TextFiles.quote(type) + ", where a TextGrid or a table of text is needed");
    }
    text.skip(DOMAIN);
    if (type.equals("PointProcess")) {
      List<Entry> points = new ArrayList<>();
      for (int left = text.count(); left > 0; left--) {
        points.add(new Entry(text.number(), Double.NaN, "", text.place()));
      }
      return List.of(new Tier("", Tier.Content.ONSETS, () -> points));
    }
    boolean chronological = type.equals(CHRONOLOGICAL);
    List<Draft> drafts = new ArrayList<>();
    for (int tiers = text.count(); tiers > 0; tiers--) {
      Draft draft = Draft.begin(text);
      drafts.add(draft);
      for (int left = chronological ? 0 : text.count(); left > 0; left--) {
        draft.readEntry(text);
      }
    }
    while (chronological && text.hasNext()) {
      int number = text.count();
      if (number < 1 || number > drafts.size()) {
        throw text.fault("there is no tier " + number);
      }
      drafts.get(number - 1).readEntry(text);
    }
    return drafts.stream()
        .map(draft -> new Tier(draft.name, Tier.Content.UNSTATED, draft::entries))
        .toList();
  }
}
