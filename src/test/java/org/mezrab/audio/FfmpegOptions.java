package org.mezrab.audio;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;

/** Options such as {@code -ar 44100 -ac 2}. Each is taken by the part that it concerns. */
final class FfmpegOptions {
  private final Map<String, String> values = new LinkedHashMap<>();

  FfmpegOptions(String line) {
    String[] words = line.strip().split(" +", -1);
    for (int i = 0; i < words.length; i += 2) {
      values.put(words[i].substring("-".length()), words[i + 1]);
    }
  }

  Optional<String> take(String name) {
    return Optional.ofNullable(values.remove(name));
  }

  void forEachLeft(BiConsumer<String, String> action) {
    values.forEach(action);
  }
}
