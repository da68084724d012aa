package org.mezrab.onset.format;

import java.util.List;
import java.util.OptionalDouble;
import org.mezrab.notation.Tuning;
import org.mezrab.onset.Onset;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.model.Onsets;

/**
 * What is written of one recording.
 *
 * @param onsets its notes, or its strokes
 * @param seconds its length
 * @param tuningCents how far it is tuned above A4 = 440 Hz; the names allow for it
 */
public record OnsetReport(List<Onset> onsets, double seconds, double tuningCents) {
  /** The notes of a result, in the tuning that they suggest. */
  public static OnsetReport of(OnsetResult result) {
    return of(result, /* everyStroke= */ false, OptionalDouble.empty());
  }

  /** The notes or the strokes of a result, named from the pitch of A4 if that is known. */
  public static OnsetReport of(
      OnsetResult result, boolean everyStroke, OptionalDouble referenceHz) {
    Tuning tuning = Onsets.tuning(result.strokes(), referenceHz);
    List<Onset> onsets = everyStroke ? result.strokes() : result.notes();
    return new OnsetReport(Onsets.named(onsets, tuning), result.seconds(), tuning.cents());
  }
}
