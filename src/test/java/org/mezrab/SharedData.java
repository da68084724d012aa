package org.mezrab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the real data sets, which are not part of the repository. */
public final class SharedData {
  private SharedData() {}

  /** A path below the data folder; the calling test is skipped where that is absent. */
  public static Path path(String name) {
    Path path = Path.of(System.getProperty("mezrab.data", "../shared/data"), name);
    assumeTrue(Files.exists(path), () -> path + " is absent; set -Dmezrab.data to run this test");
    return path;
  }
}
