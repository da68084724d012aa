package org.mezrab.melody.metrics;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.mezrab.annotation.Note;

/**
 * The scores of {@code mir_eval.transcription}, with its defaults. Notes are matched one to one, as
 * many as can be: by starts within 50 ms, pitches within 50 cents, and ends within 50 ms or a fifth
 * of the reference's length.
 */
final class NoteScores {
  private static final double TOLERANCE_SECONDS = 0.05;
  private static final double TOLERANCE_KEYS = 0.5;
  private static final double END_SHARE = 0.2;
  private static final int UNMATCHED = -1;

  private final List<Note> references;
  private final List<Note> estimates;

  /** For each reference, the estimates that it could be matched with. */
  private final int[][] candidates;

  /** For each estimate, its reference. */
  private final int[] partners;

  private NoteScores(List<Note> references, List<Note> estimates, BiPredicate<Note, Note> agree) {
    this.references = references;
    this.estimates = estimates;
    candidates =
        references.stream()
            .map(
                reference ->
                    IntStream.range(0, estimates.size())
                        .filter(i -> agree.test(reference, estimates.get(i)))
                        .toArray())
            .toArray(int[][]::new);
    partners = new int[estimates.size()];
    Arrays.fill(partners, UNMATCHED);
    IntStream.range(0, references.size()).forEach(reference -> match(reference, new BitSet()));
  }

  /** Adds one file's scores to its tally. */
  static void add(Tally tally, List<Note> references, List<Note> estimates) {
    BiPredicate<Note, Note> starts = (a, b) -> distance(a.start(), b.start()) <= TOLERANCE_SECONDS;
    BiPredicate<Note, Note> pitches = (a, b) -> Math.abs(a.pitch() - b.pitch()) <= TOLERANCE_KEYS;
    BiPredicate<Note, Note> ends =
        (a, b) ->
            distance(a.end(), b.end()) <= Math.max(TOLERANCE_SECONDS, END_SHARE * a.duration());
    NoteScores whole = new NoteScores(references, estimates, ends.and(starts).and(pitches));
    whole.addCounts(tally, "", "");
    whole.addOverlap(tally, "");
    NoteScores withoutEnds = new NoteScores(references, estimates, starts.and(pitches));
    withoutEnds.addCounts(tally, "", "_no_offset");
    withoutEnds.addOverlap(tally, "_no_offset");
    new NoteScores(references, estimates, starts).addCounts(tally, "Onset_", "");
    new NoteScores(references, estimates, ends).addCounts(tally, "Offset_", "");
  }

  /** mir_eval rounds to a tenth of a millisecond, so that exactly 50 ms is within 50 ms. */
  private static double distance(double time, double other) {
    return Math.rint(Math.abs(time - other) * 1e4) / 1e4;
  }

  /** Gives a reference a free estimate, or one whose reference can take another. */
  private boolean match(int reference, BitSet tried) {
    for (int estimate : candidates[reference]) {
      if (partners[estimate] == UNMATCHED) {
        partners[estimate] = reference;
        return true;
      }
    }
    for (int estimate : candidates[reference]) {
      if (!tried.get(estimate)) {
        tried.set(estimate);
        if (match(partners[estimate], tried)) {
          partners[estimate] = reference;
          return true;
        }
      }
    }
    return false;
  }

  private IntStream matched() {
    return IntStream.range(0, partners.length).filter(i -> partners[i] != UNMATCHED);
  }

  private void addCounts(Tally tally, String prefix, String suffix) {
    double hits = (double) matched().count();
    tally.add(prefix + "Precision" + suffix, hits, estimates.size(), 0);
    tally.add(prefix + "Recall" + suffix, hits, references.size(), 0);
    tally.add(prefix + "F-measure" + suffix, 2 * hits, references.size() + estimates.size(), 0);
  }

  private void addOverlap(Tally tally, String suffix) {
    double sum =
        matched().mapToDouble(i -> overlap(references.get(partners[i]), estimates.get(i))).sum();
    tally.add("Average_Overlap_Ratio" + suffix, sum, (double) matched().count(), 0);
  }

  private static double overlap(Note a, Note b) {
    return (Math.min(a.end(), b.end()) - Math.max(a.start(), b.start()))
        / (Math.max(a.end(), b.end()) - Math.min(a.start(), b.start()));
  }
}
