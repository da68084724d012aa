package org.mezrab.dastgah;

import java.util.List;
import java.util.Optional;

/**
 * All that is found in a melody.
 *
 * @param result its mode, or the reason why none can be named
 * @param gushehs up to three, the likeliest first; empty when none fits
 * @param gushehTimeline which gusheh is played when, in order of time, with gaps where none fits
 * @param caution one sentence, present only when the answer should not be trusted
 */
public record DastgahAnalysis(
    DastgahResult result,
    List<Gusheh> gushehs,
    List<GushehSpan> gushehTimeline,
    Optional<String> caution) {
  /** Copies the lists. */
  public DastgahAnalysis {
    gushehs = List.copyOf(gushehs);
    gushehTimeline = List.copyOf(gushehTimeline);
  }
}
