package org.mezrab.annotation;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.annotation.Tier.Entry;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;

/** A bad row of a label file costs that row and a warning, as long as most rows are not bad. */
final class BadRows {
  /** The label of time whose chord is not known. The scores leave it out. */
  private static final String UNKNOWN = Chord.UNKNOWN.toString();

  private BadRows() {}

  /**
   * The faults of the bad rows, each with its place.
   *
   * @throws InputException with the first fault if most rows are bad, since the file is then of
   *     another kind or in another layout
   */
  static List<String> faults(List<Entry> entries) {
    List<String> faults = entries.stream().filter(Entry::isBad).map(Entry::fault).toList();
    if (2 * faults.size() > entries.size()) {
      throw new InputException(faults.get(0));
    }
    return faults;
  }

  /** The good rows. */
  static List<Entry> skip(List<Entry> entries, Feedback feedback) {
    faults(entries).forEach(fault -> feedback.warn(fault + "; the row is skipped"));
    return entries.stream().filter(entry -> !entry.isBad()).toList();
  }

  /**
   * The good rows, with X for the time of the bad ones. A row whose own times are unusable is taken
   * to have filled the gap between the rows around it.
   */
  static List<Entry> markUnknown(List<Entry> entries, Feedback feedback) {
    List<Entry> result = new ArrayList<>();
    double reached = 0;
    boolean skipped = false;
    for (Entry entry : entries) {
      if (Double.isNaN(entry.start())) {
        feedback.warn(entry.fault() + "; the row is skipped");
        skipped = true;
        continue;
      }
      if (skipped && !entry.isPoint() && entry.start() > reached) {
        result.add(new Entry(reached, entry.start(), UNKNOWN, entry.place()));
      }
      if (entry.isBad()) {
        feedback.warn(entry.fault() + "; read as " + UNKNOWN);
      }
      String label = entry.isBad() ? UNKNOWN : entry.label();
      result.add(new Entry(entry.start(), entry.end(), label, entry.place()));
      reached = entry.end();
      skipped = false;
    }
    return result;
  }
}
