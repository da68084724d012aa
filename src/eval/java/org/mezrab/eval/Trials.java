package org.mezrab.eval;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.mezrab.io.Json;
import org.mezrab.io.StoredSettings;

/** Settings with some values changed from the command line. */
final class Trials {
  private Trials() {}

  /** The changes are written as {@code key=value}, with commas between. */
  static <T extends Record> T changed(T settings, Class<T> type, String changes) {
    StoredSettings stored = StoredSettings.of(settings);
    for (String change :
        Pattern.compile(",").splitAsStream(changes).filter(each -> !each.isEmpty()).toList()) {
      String[] pair = change.split("=", 2);
      stored = stored.with(pair[0], Json.parse(Path.of(change), pair[1]));
    }
    return stored.bind(Path.of(changes), type, "");
  }
}
