package org.mezrab.dastgah.model;

import java.util.Locale;
import org.mezrab.dastgah.DastgahResult;

/** How finely modes are told apart. A class of the user's own is the same at every level. */
public enum Level {
  FAMILY,
  DASTGAH,
  MODE;

  /** What a printed mode name is called at this level. */
  public String of(String label) {
    return Mode.labelled(label).map(this::of).orElse(label);
  }

  /** What a mode is called at this level. */
  String of(Mode mode) {
    return switch (this) {
      case FAMILY -> mode.family();
      case DASTGAH -> mode.dastgah().label();
      case MODE -> mode.label();
    };
  }

  /** What a result's mode is called at this level, or "unknown". */
  public String in(DastgahResult result) {
    if (!(result instanceof DastgahResult.Recognised known)) {
      return ModeNames.UNKNOWN;
    }
    return switch (this) {
      case FAMILY -> known.family();
      case DASTGAH -> known.dastgah();
      case MODE -> known.mode();
    };
  }

  /** The probability that a result is right at this level. */
  public double probability(DastgahResult.Recognised result) {
    String name = of(result.mode());
    return result.choices().stream()
        .filter(choice -> of(choice.mode()).equals(name))
        .mapToDouble(DastgahResult.Choice::probability)
        .sum();
  }

  /** The name in scores. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
