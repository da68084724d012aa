package org.mezrab.dastgah.model;

import java.util.Locale;

/** How finely modes are told apart. A class of the user's own is the same at every level. */
public enum Level {
  FAMILY,
  DASTGAH,
  MODE;

  /** What a printed mode name is called at this level. */
  public String of(String label) {
    for (Mode mode : Mode.values()) {
      if (mode.label().equals(label)) {
        return this == FAMILY ? mode.family() : this == DASTGAH ? mode.dastgah().label() : label;
      }
    }
    return label;
  }

  /** The name in scores. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
