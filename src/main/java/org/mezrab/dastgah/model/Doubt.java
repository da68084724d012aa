package org.mezrab.dastgah.model;

import java.util.Optional;
import java.util.OptionalDouble;
import org.mezrab.dastgah.features.Texture;
import org.mezrab.dastgah.features.TonicCandidates;

/** The reasons not to trust the mode of a passage. */
enum Doubt {
  NO_MELODY("Much of this is not a melody, and the answer rests on the remainder."),
  BAND("This sounds like a band or other polyphony, and the model knows only solo melody."),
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
  static boolean isNoMelody(Texture texture) {
    return texture.held() < 0.1 && texture.steady() < 0.33;
  }

  /**
   * What is doubtful about a passage that is a melody.
   *
   * @param periodicity of the whole recording, if it is audio
   */
  static Optional<Doubt> of(TonicCandidates passage, OptionalDouble periodicity) {
    Texture texture = Texture.of(passage);
    double fit = new ScaleFit(passage).best();
    // Quick notes left to ring, as on a santur, are brief and blurred too, but keep to steps of one
    // scale.
    boolean clearLine = fit > 0.88 && texture.stepwise() > 0.75;
    boolean blurred =
        periodicity.isPresent() ? periodicity.getAsDouble() < 0.7 : texture.steady() < 0.5;
    if (periodicity.orElse(1) < 0.42 || (blurred && texture.held() < 0.2 && !clearLine)) {
      return Optional.of(BAND);
    }
    // The steadier the notes, the more of them should lie on a scale.
    if (fit < Math.min(0.78, 0.45 + 0.4 * texture.steady())) {
      return Optional.of(NO_SCALE);
    }
    return texture.steady() > 0.85 && texture.stepwise() < 0.4
        ? Optional.of(LEAPS)
        : Optional.empty();
  }
}
