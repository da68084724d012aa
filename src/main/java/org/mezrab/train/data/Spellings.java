package org.mezrab.train.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.mezrab.io.Folding;

/** Gives each performer, class or other name one spelling throughout some recordings. */
public final class Spellings {
  private Spellings() {}

  /** The recordings, with the first spelling of each name in place of its later ones. */
  public static List<Example> unify(List<Example> examples) {
    List<String> columns =
        examples.stream()
            .flatMap(
                e -> Stream.concat(e.columns().keySet().stream(), e.inferred().keySet().stream()))
            .distinct()
            .filter(column -> Column.named(column).map(Column::holdsNames).orElse(true))
            .toList();
    List<Example> unified = new ArrayList<>(examples);
    for (String column : columns) {
      Map<String, String> firstSpellings = new HashMap<>();
      unified.replaceAll(example -> respell(example, column, firstSpellings));
    }
    return List.copyOf(unified);
  }

  private static Example respell(Example example, String column, Map<String, String> first) {
    String written = example.column(column);
    String key = Folding.key(written);
    String usual = key.isEmpty() ? written : first.computeIfAbsent(key, unused -> written);
    return usual.equals(written) ? example : example.inferring(column, usual);
  }
}
