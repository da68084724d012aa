package org.mezrab.dastgah.baselines;

import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The parts of the FSST2 and SVM methods that can be left out. The commands use them all; the
 * evaluation leaves some out, to run the method as printed and to show what each is worth.
 */
public enum Refinement {
  /** Compares notes at their best transposition, since players tune to no fixed pitch. */
  TRANSPOSITION,
  /**
   * Keeps notes that are seldom played, and weights each by the square root of its duration. The
   * three or four commonest notes alone fit every scale at some transposition.
   */
  WEAK_NOTES,
  /** Takes each family's scale from theory as a prototype, as Abdoli does. */
  SCALES,
  /** Takes one training recording of each family as a prototype, as Geravanchizadeh et al. do. */
  REFERENCES,
  /**
   * Divides the similarities by their mean, which shows the pitch's steadiness and not the family.
   */
  RELATIVE,
  /** Scales down the LCPL features, which would otherwise drown the similarities in the kernel. */
  LIGHT_LCPL,
  /** Learns from excerpts as long as those that will be classified. */
  EXCERPTS,
  /** Makes a mistake on a rare family cost more. */
  BALANCE,
  /** Chooses C and gamma by cross-validation within the training recordings. */
  SEARCH;

  /** All of them. */
  public static final Set<Refinement> ALL = Set.of(values());

  /** All but the given ones. */
  public static Set<Refinement> allBut(Refinement... omitted) {
    Set<Refinement> without = Set.of(omitted);
    return Arrays.stream(values())
        .filter(one -> !without.contains(one))
        .collect(Collectors.toUnmodifiableSet());
  }
}
