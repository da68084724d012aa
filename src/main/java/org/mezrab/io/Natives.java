package org.mezrab.io;

/** Set-up that all native libraries share. */
public final class Natives {
  private static final String LOGGER = "org.bytedeco.javacpp.logger";

  private Natives() {}

  /**
   * Sends JavaCPP's messages to SLF4J and not to stderr, unless the program has chosen otherwise.
   */
  public static void logToSlf4j() {
    System.setProperty(LOGGER, System.getProperty(LOGGER, "slf4j"));
  }
}
