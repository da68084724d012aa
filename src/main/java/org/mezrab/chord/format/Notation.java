package org.mezrab.chord.format;

import java.util.List;
import java.util.Optional;
import org.mezrab.annotation.Key;
import org.mezrab.annotation.LeadSheetNames;
import org.mezrab.chord.ChordSpan;
import org.mezrab.chord.Transcription;
import org.mezrab.chord.model.Segments;

/** How chords are named in text and JSON. */
public enum Notation {
  /** D:7/5, as files and evaluation tools have it. */
  HARTE,
  /** D7/A, spelt by the song's key. */
  LEADSHEET;

  /** A transcription, whose labels are Harte's, with its chords named this way. */
  public Transcription apply(Transcription transcription) {
    if (this == HARTE) {
      return transcription;
    }
    Key key = key(transcription).orElse(new Key(0, false));
    List<ChordSpan> named =
        transcription.chords().stream()
            .map(
                span ->
                    new ChordSpan(
                        span.start(),
                        span.end(),
                        LeadSheetNames.of(span.label(), key),
                        span.confidence()))
            .toList();
    return new Transcription(transcription.seconds(), transcription.tuningCents(), named);
  }

  /** The key of a transcription, if it has any chord. */
  public static Optional<Key> key(Transcription transcription) {
    return Key.estimate(Segments.of(transcription));
  }
}
