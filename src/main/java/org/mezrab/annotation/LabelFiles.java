package org.mezrab.annotation;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.mezrab.annotation.Tier.Content;
import org.mezrab.annotation.Tier.Entry;
import org.mezrab.io.Extent;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Limits;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;

/** Reads timed labels from tables, JAMS files and TextGrids, and writes lab. */
public final class LabelFiles {
  /** The extensions of label files, the preferred one first. */
  public static final List<String> EXTENSIONS =
      List.of("lab", "jams", "csv", "tsv", "txt", "textgrid");

  /** Gaps and overlaps up to this many seconds are taken for rounding, and mended in silence. */
  private static final double SLACK = Extent.SLACK;

  private static final Pattern CHORD_TIER =
      Pattern.compile("(?i).*(chord|harmon|akkord|accord|acorde|آکورد).*");

  private LabelFiles() {}

  /** What the labels may be. */
  public enum Kind {
    /** Chords. Any other label makes its row a bad one. */
    CHORDS,
    /** Any text, from an annotation of chords if the file has one. */
    CHORDS_FIRST,
    /** Any text, from an annotation of chords or of sections. */
    FREE
  }

  /** Reads contiguous segments whose labels are all chords. */
  public static List<Segment> readChords(Path file, Feedback feedback) {
    return read(file, "", Kind.CHORDS, feedback);
  }

  /** As {@link #open}, where nothing else tells when the last label ends. */
  public static List<Segment> read(Path file, String annotation, Kind kind, Feedback feedback) {
    return open(file, annotation, kind, feedback).until(0, feedback);
  }

  /**
   * Reads contiguous segments. A large gap becomes N, a large overlap is cut and a start before 0
   * is clipped and a bad row becomes X, each with a warning.
   *
   * @param annotation which one of several, by its number from 1 or its name; empty for the first
   * @throws InputException if the file has no such annotation, or most of its rows are bad
   */
  public static Labels open(Path file, String annotation, Kind kind, Feedback feedback) {
    List<Entry> rows =
        tier(file, annotation, kind, feedback).entries().get().stream()
            .map(entry -> checked(entry, kind))
            .toList();
    final List<String> faults = BadRows.faults(rows);
    List<Entry> entries = new ArrayList<>(BadRows.markUnknown(rows, feedback));
    entries.sort(Comparator.comparingDouble(Entry::start));
    entries.stream()
        .filter(entry -> entry.start() < -SLACK)
        .findFirst()
        .ifPresent(entry -> feedback.warn(entry.place() + ": starts before 0 s; clipped to 0"));
    Optional<Segment> open = closePoints(entries);
    entries.removeIf(entry -> entry.end() <= Math.max(0, entry.start()));
    List<Segment> closed = mend(entries, feedback);
    if (closed.isEmpty() && open.isEmpty()) {
      throw new InputException(file, "holds no labels");
    }
    return new Labels(file, closed, open, faults);
  }

  private static Tier tier(Path file, String annotation, Kind kind, Feedback feedback) {
    List<Tier> all =
        Tier.read(file, table -> LabelTable.entries(table, feedback), feedback).stream()
            .filter(tier -> tier.content() != Content.ONSETS)
            .toList();
    List<Tier> chords = all.stream().filter(tier -> tier.content() != Content.SECTIONS).toList();
    if (all.isEmpty() || (chords.isEmpty() && kind == Kind.CHORDS)) {
      throw new InputException(
          file,
          "has no chord annotation"
              + (all.isEmpty() ? "" : "; its sections count only with --free-labels"));
    }
    Predicate<Tier> filled = tier -> tier.holdsOnly(entry -> true);
    if (kind == Kind.FREE) {
      return Tier.choose(file, all, annotation, List.of(filled), feedback);
    }
    if (chords.isEmpty()) {
      feedback.warn(file + ": has no chord annotation; its sections serve as labels");
    }
    Predicate<Entry> isChord = entry -> Harte.parse(entry.label()).isPresent();
    List<Predicate<Tier>> preferences =
        List.of(
            filled,
            tier -> CHORD_TIER.matcher(tier.name()).matches(),
            tier -> tier.content() == Content.CHORDS || tier.holdsOnly(isChord),
            tier -> tier.content() == Content.CHORDS || tier.holdsMostly(isChord));
    return Tier.choose(file, chords.isEmpty() ? all : chords, annotation, preferences, feedback);
  }

  /**
   * Lets each label that has only a start last until the next one. Among labels with lengths, one
   * that ends where it starts is no such label.
   *
   * @return the last label, if it is left open. A closing N needs no length
   */
  private static Optional<Segment> closePoints(List<Entry> entries) {
    boolean allPoints = entries.stream().allMatch(Entry::isPoint);
    Optional<Segment> open = Optional.empty();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      if (allPoints || Double.isNaN(entry.end())) {
        boolean last = i + 1 == entries.size();
        double end = last ? entry.start() : entries.get(i + 1).start();
        entries.set(i, new Entry(entry.start(), end, entry.label(), entry.place()));
        if (last && !Harte.parse(entry.label()).equals(Optional.of(Chord.NONE))) {
          open = Optional.of(new Segment(Math.max(0, end), Math.max(0, end), entry.label()));
        }
      }
    }
    if (open.isPresent() && entries.size() > 1) {
      // The label before it has an end of its own, or has just been given this one.
      Entry before = entries.get(entries.size() - 2);
      entries.set(
          entries.size() - 2,
          new Entry(before.start(), open.get().start(), before.label(), before.place()));
    }
    return open;
  }

  /** An entry with N for Praat's empty text, or marked as bad. */
  private static Entry checked(Entry entry, Kind kind) {
    if (entry.isBad()) {
      return entry;
    }
    double end = Double.isNaN(entry.end()) ? entry.start() : entry.end();
    if (Math.max(0, end) - Math.max(0, entry.start()) < -SLACK
        || !(Math.abs(entry.start()) <= Limits.AUDIO_SECONDS)
        || end > Limits.AUDIO_SECONDS) {
      return entry.withBadTimes(entry.start() + " to " + end + " is not an interval in seconds");
    }
    if (entry.label().equals(Tier.FILLER)) {
      return new Entry(entry.start(), entry.end(), "N", entry.place());
    }
    if (entry.label().isEmpty()) {
      return entry.withBadLabel("the label is missing");
    }
    if (kind == Kind.CHORDS && Harte.parse(entry.label()).isEmpty()) {
      return entry.withBadLabel(TextFiles.quote(entry.label()) + " is not a chord");
    }
    return entry;
  }

  private static List<Segment> mend(List<Entry> entries, Feedback feedback) {
    List<Segment> result = new ArrayList<>();
    for (int i = 0; i < entries.size(); i++) {
      Entry entry = entries.get(i);
      double next = i + 1 < entries.size() ? entries.get(i + 1).start() : entry.end();
      double gap = next - entry.end();
      if (Math.abs(gap) > SLACK) {
        feedback.warn(
            entries.get(i + 1).place()
                + ": "
                + (gap > 0 ? "a gap of " : "an overlap of ")
                + Numbers.fixed(Math.abs(gap), 3)
                + " s before this label; "
                + (gap > 0 ? "read as N" : "the earlier label is cut"));
      }
      result.add(
          new Segment(Math.max(0, entry.start()), gap > SLACK ? entry.end() : next, entry.label()));
      if (gap > SLACK) {
        result.add(new Segment(entry.end(), next, "N"));
      }
    }
    return result.stream().filter(segment -> segment.duration() > 0).toList();
  }

  /** Segments as a lab file: start, end and label, with spaces between. */
  public static String format(List<Segment> segments) {
    return segments.stream()
        .map(
            s ->
                Numbers.fixed(s.start(), 3)
                    + " "
                    + Numbers.fixed(s.end(), 3)
                    + " "
                    + s.label()
                    + "\n")
        .collect(Collectors.joining());
  }
}
