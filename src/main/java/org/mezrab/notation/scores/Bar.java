package org.mezrab.notation.scores;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** One measure of all the parts. Places in it are in quarter notes from its start. */
final class Bar {
  /**
   * A note as it is written.
   *
   * @param length 0 for a grace note
   * @param gracesBefore how many grace notes are played before it at the same place
   * @param line its line or space of the staff, by which a tie is followed
   * @param key the sounding pitch, as a fractional MIDI key
   * @param tied whether it only prolongs the note before it
   */
  record Written(
      int part,
      double place,
      double length,
      int gracesBefore,
      int line,
      double key,
      boolean tied) {}

  final List<Written> notes = new ArrayList<>();

  /** Quarter notes a minute, from each place on. */
  final NavigableMap<Double, Double> tempos = new TreeMap<>();

  final RepeatMarks marks = new RepeatMarks();

  double length;
}
