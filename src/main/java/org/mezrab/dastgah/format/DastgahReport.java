package org.mezrab.dastgah.format;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.PitchNames;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.notation.Tuning;

/**
 * What is written of one recording.
 *
 * @param timeline the modulations; if there are none, the gushehs' times are left out too
 * @param tuning that in which all its pitches are named
 * @param soughtGushehs whether the model knows any gushehs
 * @param performance the mode of the whole, if the recording was judged together with others
 */
public record DastgahReport(
    PitchTrack track,
    DastgahAnalysis analysis,
    List<Passage> timeline,
    Tuning tuning,
    boolean soughtGushehs,
    Optional<DastgahResult> performance) {
  /** A report without a timeline, in the tuning that the melody suggests. */
  public static DastgahReport of(PitchTrack track, DastgahModel model) {
    return of(track, model.analyse(track), model.hasGushehs(), List.of(), OptionalDouble.empty());
  }

  /** A report whose pitches are named from the pitch of A4, if that is known. */
  public static DastgahReport of(
      PitchTrack track,
      DastgahAnalysis analysis,
      boolean soughtGushehs,
      List<Passage> timeline,
      OptionalDouble referenceHz) {
    PitchNames names = PitchNames.of(Tone.of(track), referenceHz);
    DastgahAnalysis named =
        new DastgahAnalysis(
            names.rename(analysis.result()),
            analysis.gushehs(),
            analysis.gushehTimeline(),
            analysis.caution());
    return new DastgahReport(
        track,
        named,
        timeline.stream().map(names::rename).toList(),
        names.tuning(),
        soughtGushehs,
        Optional.empty());
  }

  /** This report, as that of one track of a performance. */
  public DastgahReport in(DastgahResult whole) {
    return new DastgahReport(track, analysis, timeline, tuning, soughtGushehs, Optional.of(whole));
  }
}
