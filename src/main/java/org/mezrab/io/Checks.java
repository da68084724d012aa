package org.mezrab.io;

/** Checks for the constructors of settings records; {@link Json#bind} adds the file and place. */
public final class Checks {
  private Checks() {}

  /** Refuses a value outside the closed range, or one that is not a number. */
  public static void range(String key, double value, double least, double most) {
    that(
        value >= least && value <= most,
        key + " should be from " + plain(least) + " to " + plain(most) + ", not " + plain(value));
  }

  /** Refuses with the message unless the condition holds. */
  public static void that(boolean condition, String message) {
    if (!condition) {
      throw new IllegalArgumentException(message);
    }
  }

  private static String plain(double value) {
    return value == (long) value ? Long.toString((long) value) : Double.toString(value);
  }
}
