package org.mezrab.train.decoding;

import java.util.List;
import java.util.stream.Collectors;

/** A key under {@code decoding} that was moved from one value to another. */
public record Fitted(String key, double from, double to) {
  /** One sentence that names all the moves. */
  public static String describe(List<Fitted> fitted) {
    return fitted.stream()
        .map(each -> each.key + " from " + each.from + " to " + each.to)
        .collect(Collectors.joining(", ", "The decoding was fitted to the labels: ", "."));
  }
}
