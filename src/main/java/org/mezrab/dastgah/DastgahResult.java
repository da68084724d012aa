package org.mezrab.dastgah;

import java.util.List;

/** The mode of a melody, or the reason why none can be named. */
public sealed interface DastgahResult {
  /**
   * There is no melody, or too little to judge.
   *
   * @param reason one plain sentence
   */
  record Unknown(String reason) implements DastgahResult {}

  /**
   * A mode and its calibrated probability.
   *
   * @param mode its printed name
   * @param probability from 0 to 1
   */
  record Choice(String mode, double probability) {}

  /**
   * A recognised mode. The family is chosen first, then its likeliest dastgah, then that one's
   * likeliest mode, so the three agree. A class of the user's own is its own dastgah and family.
   *
   * @param family such as {@code Shur/Nava}
   * @param dastgah such as {@code Shur}
   * @param mode a dastgah or an avaz, such as {@code Dashti}
   * @param choices all of the model's modes, the likeliest first
   * @param shahed the note that is dwelt on
   * @param tonic the note from which the mode's scale is counted
   * @param scale the notes that were played, in cents above the tonic
   */
  record Recognised(
      String family,
      String dastgah,
      String mode,
      List<Choice> choices,
      Pitch shahed,
      Pitch tonic,
      List<Integer> scale)
      implements DastgahResult {
    /** Copies the lists. */
    public Recognised {
      choices = List.copyOf(choices);
      scale = List.copyOf(scale);
    }
  }
}
