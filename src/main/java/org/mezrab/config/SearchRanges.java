package org.mezrab.config;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import org.mezrab.io.Checks;
import org.mezrab.io.Numbers;

/** The {@code tune.space} section of a config: the keys to search, in the order given. */
public record SearchRanges(List<Range> ranges) {
  /** The values that one dotted key may take. */
  public sealed interface Range {
    /** The dotted key. */
    String key();
  }

  /** A list to choose from. */
  public record Choices(String key, List<Assignment> values) implements Range {}

  /**
   * The numbers between two.
   *
   * @param log whether their logarithms are spread evenly
   * @param whole whether both ends were written as whole numbers, so that the values are too
   */
  public record Interval(String key, double min, double max, boolean log, boolean whole)
      implements Range {}

  @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
  static SearchRanges parse(JsonNode section) {
    List<Range> ranges = new ArrayList<>();
    section.properties().forEach(entry -> collect(entry.getKey(), entry.getValue(), ranges));
    return new SearchRanges(List.copyOf(ranges));
  }

  /** A key that comes twice keeps its place and takes the later range. */
  private static void collect(String key, JsonNode node, List<Range> ranges) {
    if (node.isObject() && !node.isEmpty() && !node.has("min") && !node.has("max")) {
      node.properties()
          .forEach(entry -> collect(key + "." + entry.getKey(), entry.getValue(), ranges));
      return;
    }
    Range range =
        node.isArray() && !node.isEmpty()
            ? new Choices(key, node.valueStream().map(value -> Assignment.of(key, value)).toList())
            : interval(key, node);
    int earlier = ranges.stream().map(Range::key).toList().indexOf(key);
    if (earlier < 0) {
      ranges.add(range);
    } else {
      ranges.set(earlier, range);
    }
  }

  private static Interval interval(String key, JsonNode node) {
    double min = Numbers.parse(node.path("min").asText()).orElse(Double.NaN);
    double max = Numbers.parse(node.path("max").asText()).orElse(Double.NaN);
    boolean log = node.path("log").asBoolean();
    boolean otherKeys = node.size() > (node.has("log") ? 3 : 2);
    Checks.that(
        min < max && (!log || min > 0) && !otherKeys,
        key
            + ": should be a list of choices, or {min, max, log} with min below max (and above 0 for log)");
    return new Interval(key, min, max, log, node.path("min").isInt() && node.path("max").isInt());
  }
}
