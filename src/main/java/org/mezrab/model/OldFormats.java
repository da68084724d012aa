package org.mezrab.model;

import org.mezrab.io.Resources;
import org.mezrab.io.StoredSettings;

/**
 * Brings the settings of an older bundle up to date, once, as it is loaded. No other class knows
 * that there are several formats. The file {@code formats/<task>.<format>.json} holds the values
 * that a format did not store, as they then were, and it never changes.
 */
final class OldFormats {
  private OldFormats() {}

  /** A bundle's settings in the present format. */
  static StoredSettings settings(Bundle.Header header) {
    StoredSettings settings = header.settings();
    for (int format = header.format(); format < Bundle.FORMAT; format++) {
      String name = "formats/" + header.task() + "." + format + ".json";
      if (Resources.exists(name)) {
        settings = settings.withDefaults(StoredSettings.packed(name));
      }
    }
    return settings;
  }
}
