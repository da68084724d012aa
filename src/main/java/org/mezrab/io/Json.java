package org.mezrab.io;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.exc.InvalidFormatException;
import com.fasterxml.jackson.databind.exc.MismatchedInputException;
import com.fasterxml.jackson.databind.exc.UnrecognizedPropertyException;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;

/** JSON in and out. Record components in camelCase are keys in snake_case. */
public final class Json {
  private static final JsonMapper MAPPER =
      JsonMapper.builder(JsonFactory.builder().streamReadConstraints(constraints()).build())
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .build();

  /** The parts of Jackson's messages that speak to programmers. */
  private static final String PARSER_ADVICE =
      " \\(start marker.*|, from `.*`|: enable `.*| \\(not recognized as one since.*| \\(bound as .*";

  private Json() {}

  /** Binds a small record, which loads most of what the first real file needs. */
  public static void warmUp() {
    record Sample(int number, List<String> words) {}
    Path nowhere = Path.of("");
    bind(nowhere, parse(nowhere, "{\"number\": 1, \"words\": [\"\"]}"), Sample.class);
  }

  /** The limits that every JSON and YAML parser gets. */
  public static StreamReadConstraints constraints() {
    return StreamReadConstraints.builder().maxNestingDepth(Limits.NESTING).build();
  }

  /** A new, empty object. */
  public static ObjectNode object() {
    return JsonNodeFactory.instance.objectNode();
  }

  /** Reads a file. */
  public static JsonNode read(Path file) {
    return parse(file, TextFiles.read(file));
  }

  /** Parses text that came from the given file. */
  public static JsonNode parse(Path file, String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      throw malformed(file, "JSON", e);
    }
  }

  /** As {@link #parse}, and takes the NaN and Infinity that Python writes. */
  public static JsonNode parseWithNan(Path file, String text) {
    try {
      return MAPPER.reader().with(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS).readTree(text);
    } catch (JsonProcessingException e) {
      throw malformed(file, "JSON", e);
    }
  }

  /** Parses values that follow one another, such as one on each line. */
  public static List<JsonNode> parseAll(Path file, String text) {
    try (MappingIterator<JsonNode> values =
        MAPPER
            .readerFor(JsonNode.class)
            .without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
            .readValues(text)) {
      return values.readAll();
    } catch (JsonProcessingException e) {
      throw malformed(file, "JSON", e);
    } catch (IOException e) {
      throw new InputException(file, e);
    }
  }

  /** A parser's fault as one line with its place. */
  public static InputException malformed(Path file, String language, JsonProcessingException e) {
    JsonLocation at = e.getLocation();
    return new InputException(
        file,
        at == null ? 1 : Math.max(1, at.getLineNr()),
        "not valid " + language + ": " + e.getOriginalMessage().replaceAll(PARSER_ADVICE, ""));
  }

  /** Builds a record from a tree. A record refuses a value by throwing IllegalArgumentException. */
  public static <T> T bind(Path file, JsonNode tree, Class<T> type) {
    return bind(file, tree, type, "");
  }

  /** As {@link #bind(Path, JsonNode, Class)}, with a prefix that places any fault in the file. */
  public static <T> T bind(Path file, JsonNode tree, Class<T> type, String prefix) {
    try {
      T value = tree.isMissingNode() ? null : MAPPER.treeToValue(tree, type);
      if (value == null) {
        throw new InputException(file, "a required section is missing");
      }
      return value;
    } catch (JsonProcessingException e) {
      throw new InputException(file, prefix + explain(e));
    }
  }

  /** Refuses a stored format whose version is missing, or newer than this program knows. */
  public static void requireFormat(Path file, JsonNode version, int newest) {
    double number = Numbers.parse(version.asText()).orElse(0);
    if (number > newest) {
      throw new InputException(
          file,
          "written by a newer version of Mezrab (format "
              + version.asText()
              + "; this one reads up to "
              + newest
              + ")");
    }
    if (number < 1) {
      throw new InputException(file, "damaged: its format version is missing or unusable");
    }
  }

  private static String explain(JsonProcessingException e) {
    String place = "";
    if (e instanceof JsonMappingException mapping && !mapping.getPath().isEmpty()) {
      place =
          mapping.getPath().stream()
              .map(step -> Objects.toString(step.getFieldName(), "" + step.getIndex()))
              .collect(Collectors.joining(".", "", ": "));
    }
    if (e.getCause() instanceof IllegalArgumentException refusal) {
      return place + refusal.getMessage();
    }
    if (e instanceof UnrecognizedPropertyException) {
      return place + "unknown key";
    }
    if (e instanceof MismatchedInputException mismatch
        && mismatch.getTargetType() != null
        && !e.getOriginalMessage().startsWith("Missing")) {
      String found =
          e instanceof InvalidFormatException bad
              ? ", not " + TextFiles.quote(String.valueOf(bad.getValue()))
              : "";
      return place + "should be " + describe(mismatch.getTargetType()) + found;
    }
    return place + "missing or unusable";
  }

  private static String describe(Class<?> type) {
    if (type.isEnum()) {
      return "one of " + Arrays.toString(type.getEnumConstants()).toLowerCase(Locale.ROOT);
    }
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "int", "integer", "long" -> "a whole number";
      case "double", "float" -> "a number";
      case "boolean" -> "true or false";
      case "string" -> "text";
      default -> Collection.class.isAssignableFrom(type) ? "a list" : "a section of keys";
    };
  }

  /** A record as a tree. */
  public static JsonNode tree(Object value) {
    return MAPPER.valueToTree(value);
  }

  /** A record or tree on one line, with no line end. */
  public static String line(Object value) {
    return tree(value).toString();
  }

  /** A record or tree, indented, with a line end. */
  public static String pretty(Object value) {
    return tree(value).toPrettyString().replace("\r\n", "\n") + "\n";
  }
}
