package org.mezrab.dastgah.training;

import java.util.Optional;
import org.mezrab.dastgah.features.MelodicLine;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;

/** Makes reference melodies of the recordings that name their gusheh. */
final class Enrolment {
  private Enrolment() {}

  /** A recording's melody, if it names a gusheh and has enough notes. */
  static Optional<Reference> of(GroundTruth truth, PitchTrack track, Feedback feedback) {
    Optional<Reference> reference =
        truth.gusheh().map(name -> Reference.of(name, truth.mode(), MelodicLine.of(track)));
    if (reference.isPresent() && reference.get().notes().rows() < Reference.FEWEST_NOTES) {
      feedback.warn(truth.example().file() + ": too few notes to enrol its gusheh");
      return Optional.empty();
    }
    return reference;
  }
}
