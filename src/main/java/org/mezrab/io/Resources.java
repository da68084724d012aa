package org.mezrab.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Text that is packed into the jar. */
public final class Resources {
  private Resources() {}

  /** The UTF-8 text at a path below {@code org/mezrab/}. */
  public static String text(String name) {
    try (InputStream in = Resources.class.getResourceAsStream("/org/mezrab/" + name)) {
      return new String(Objects.requireNonNull(in, name).readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Whether there is anything at such a path. */
  public static boolean exists(String name) {
    return Resources.class.getResource("/org/mezrab/" + name) != null;
  }

  /** The version of this program. */
  public static String version() {
    return text("version.txt").strip();
  }
}
