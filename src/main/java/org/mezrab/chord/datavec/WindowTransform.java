package org.mezrab.chord.datavec;

import java.io.Serializable;
import java.util.Random;

/**
 * A step that changes each window as it is read, as DataVec's {@code ImageTransform} does for
 * images.
 */
@FunctionalInterface
public interface WindowTransform extends Serializable {
  /**
   * Changes one window. A step that takes all its chance from {@code random} gives the same record
   * whenever that record is read again.
   *
   * @param window as the step before left it
   * @param random seeded for this record, and shared by its steps
   * @return the changed window, or the same one
   */
  ChordWindow apply(ChordWindow window, Random random);

  /**
   * Chains two steps.
   *
   * @param next gets what this step gives
   * @return a step that does both
   */
  default WindowTransform andThen(WindowTransform next) {
    return (window, random) -> next.apply(apply(window, random), random);
  }
}
