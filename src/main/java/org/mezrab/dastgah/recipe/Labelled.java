package org.mezrab.dastgah.recipe;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.mezrab.dastgah.theory.Mode;
import org.mezrab.dastgah.theory.ModeNames;
import org.mezrab.dsp.Keys;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.train.data.Example;

/**
 * A recording with what its data set says of it.
 *
 * @param mode the printed name of its class
 * @param shahed as a key, if known
 * @param tonic as a key, if known or implied by the shahed
 * @param weight how often it is drawn in training, relative to the others
 */
public record Labelled(
    Example example, String mode, OptionalDouble shahed, OptionalDouble tonic, double weight) {
  /**
   * The columns that may hold the class, the finest first. The folder serves where there is no
   * manifest.
   */
  static final List<String> CLASS_COLUMNS =
      List.of("mode", "avaz", "dastgah", "class", "label", "family", "دستگاه", "folder");

  /** Reads an example's columns. */
  public static Labelled of(Example example) {
    List<String> columns = CLASS_COLUMNS.stream().filter(example.columns()::containsKey).toList();
    String name =
        columns.stream()
            .limit(Math.max(1, columns.size() - 1))
            .map(example::column)
            .filter(cell -> !cell.isBlank())
            .findFirst()
            .orElseThrow(
                () ->
                    new InputException(
                        example.file(),
                        "has no class; put it in a folder named after its class, or give a 'dastgah' column in a manifest"));
    OptionalDouble shahed = key(example, "shahed_hz");
    OptionalDouble tonic = key(example, "tonic_hz");
    Optional<Mode> mode = ModeNames.parse(name);
    if (tonic.isEmpty() && shahed.isPresent() && mode.isPresent()) {
      tonic = OptionalDouble.of(shahed.getAsDouble() - mode.get().shahed() / 100.0);
    }
    return new Labelled(
        example, ModeNames.canonical(name), shahed, tonic, number(example, "weight").orElse(1));
  }

  private static OptionalDouble key(Example example, String column) {
    return number(example, column).stream().map(Keys::of).findFirst();
  }

  private static OptionalDouble number(Example example, String column) {
    String cell = example.column(column);
    OptionalDouble number = Numbers.parse(cell);
    if (!cell.matches("(?i)|-|nan|n/?a") && number.orElse(0) <= 0) {
      throw new InputException(
          example.source(),
          "the "
              + column
              + " of "
              + example.name()
              + " should be a number above 0, not "
              + TextFiles.quote(cell));
    }
    return number;
  }
}
