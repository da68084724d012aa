package org.mezrab.dastgah.model;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mezrab.dastgah.features.Texture;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTrack;

/** The reasons not to trust the mode of a passage. */
enum Doubt {
  NO_MELODY("Much of this is not a melody, and the answer rests on the remainder."),
  BAND("This sounds like a band or other polyphony, and not like one leading melody."),
  NO_SCALE("The notes fit the scale of no Persian mode."),
  LEAPS("The melody moves by leaps, as the melodies of the radif do not.");

  /** Why a recording in which no passage is a melody has no mode. */
  static final String NO_HELD_PITCH = "no held notes: speech, percussion or noise, and no melody";

  private final String sentence;

  Doubt(String sentence) {
    this.sentence = sentence;
  }

  String sentence() {
    return sentence;
  }

  /** Whether the pitch never settles, as in speech and drumming. */
  static boolean isNoMelody(Texture texture, DecodingRules.Trust limits) {
    return texture.held() < limits.melodyHeld() && texture.steady() < limits.melodySteady();
  }

  /**
   * What is doubtful about a passage that is a melody.
   *
   * @param whole the track of the whole recording, with what its tracker heard of the sound
   */
  static Optional<Doubt> of(TonicCandidates passage, PitchTrack whole, DecodingRules rules) {
    DecodingRules.Trust limits = rules.trust();
    Texture texture = Texture.of(passage);
    double fit = new ScaleFit(passage, rules.scale()).best();
    // In a band the network hears chords, or else it leaps between the parts.
    boolean band =
        whole.bandShare().isPresent()
            ? texture.stepwise() - whole.bandShare().getAsDouble() < limits.oneMelody()
            : isBlurred(whole.periodicity(), texture, fit, limits.blur());
    boolean leaps = texture.stepwise() < limits.leapsStepwise();
    if (band) {
      boolean heardAsSolo = whole.bandShare().orElse(1) < 0.5;
      return Optional.of(leaps && heardAsSolo ? LEAPS : BAND);
    }
    // The steadier the notes, the more of them should lie on a scale.
    if (fit
        < Math.min(
            limits.mostFit(), limits.leastFit() + limits.fitForSteadiness() * texture.steady())) {
      return Optional.of(NO_SCALE);
    }
    return leaps && texture.steady() > limits.leapsSteady() ? Optional.of(LEAPS) : Optional.empty();
  }

  /** Without a melody network's word, a band shows as a sound or a pitch that is not clear. */
  private static boolean isBlurred(
      OptionalDouble periodicity, Texture texture, double fit, DecodingRules.Blur limits) {
    // Quick notes left to ring, as on a santur, are brief and blurred too, but keep to steps of one
    // scale.
    boolean clearLine = fit > limits.clearFit() && texture.stepwise() > limits.clearStepwise();
    boolean blurred =
        periodicity.isPresent()
            ? periodicity.getAsDouble() < limits.periodicity()
            : texture.steady() < limits.steady();
    return periodicity.orElse(1) < limits.leastPeriodicity()
        || (blurred && texture.held() < limits.held() && !clearLine);
  }
}
