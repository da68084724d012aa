package org.mezrab.chord.model;

import java.util.List;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.Transcription;

/** A transcription in the form that label files and scores take. */
public final class Segments {
  private Segments() {}

  /** The chords without their confidences. */
  public static List<Segment> of(Transcription transcription) {
    return transcription.chords().stream()
        .map(span -> new Segment(span.start(), span.end(), span.label()))
        .toList();
  }
}
