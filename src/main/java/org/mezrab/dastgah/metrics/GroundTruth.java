package org.mezrab.dastgah.metrics;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.io.Parallel;
import org.mezrab.io.TextFiles;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;

/**
 * A recording with what its data set says of it.
 *
 * @param mode the printed name of its class
 * @param shahed as a key, if known
 * @param tonic as a key, if known or implied by the shahed
 * @param weight how often it is drawn in training, relative to the others
 */
public record GroundTruth(
    Example example, String mode, OptionalDouble shahed, OptionalDouble tonic, double weight) {
  /**
   * The columns that may hold the class, the finest first. The folder serves where there is no
   * manifest.
   */
  static final List<String> CLASS_COLUMNS =
      List.of("mode", "avaz", "dastgah", "class", "label", "family", "دستگاه", "folder");

  /** Reads an example's columns, and its class as a Persian mode if it names one. */
  public static GroundTruth of(Example example) {
    return of(example, ModeNames.parse(writtenName(example)));
  }

  /** Reads an example's columns, with its class as the given mode, or as one of the user's own. */
  public static GroundTruth of(Example example, Optional<Mode> mode) {
    String name = mode.map(Mode::label).orElseGet(() -> writtenName(example));
    OptionalDouble shahed = key(example, "shahed_hz");
    OptionalDouble tonic = key(example, "tonic_hz");
    if (tonic.isEmpty() && shahed.isPresent() && mode.isPresent()) {
      tonic = OptionalDouble.of(shahed.getAsDouble() - mode.get().shahed() / 100.0);
    }
    return new GroundTruth(example, name, shahed, tonic, number(example, "weight").orElse(1));
  }

  /** Reads an example for a model. A name that is one of its classes stays as it is. */
  public static GroundTruth of(Example example, Classes classes) {
    String name = writtenName(example);
    return classes.labels().contains(name) ? of(example, classes.mode(name)) : of(example);
  }

  /** The name of an example's class as its data set spells it. */
  public static String writtenName(Example example) {
    List<String> columns = CLASS_COLUMNS.stream().filter(example.columns()::containsKey).toList();
    return columns.stream()
        .limit(Math.max(1, columns.size() - 1))
        .map(example::column)
        .filter(cell -> !cell.isBlank())
        .findFirst()
        .map(ModeNames::tidy)
        .orElseThrow(
            () ->
                new InputException(
                    example.file(),
                    "has no class; put it in a folder named after its class, or give a 'dastgah' column in a manifest"));
  }

  /**
   * The gusheh in the {@code gusheh} column, with its Persian name from {@code gusheh_fa} if that
   * is given.
   */
  public Optional<GushehName> gusheh() {
    String persian = example.column("gusheh_fa").strip();
    return Stream.of(example.column("gusheh"), example.column("گوشه"), persian)
        .filter(cell -> !cell.isBlank())
        .findFirst()
        .map(GushehName::of)
        .map(name -> persian.isEmpty() ? name : new GushehName(name.latin(), persian));
  }

  private static OptionalDouble key(Example example, String column) {
    return number(example, column).stream().map(MidiPitch::of).findFirst();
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

  /** The recordings of a folder or manifest that have a class; the others are reported. */
  public static List<GroundTruth> list(Path source, Feedback feedback) {
    // A manifest means every row. In a folder, a text file may be someone's notes.
    List<Example> all =
        Examples.list(source, Melodies.EXTENSIONS).stream()
            .filter(e -> e.columns().size() > 1 || !Melodies.isStray(e.file()))
            .toList();
    List<GroundTruth> truths = Parallel.map("Listing", all, example -> of(example), feedback);
    if (truths.isEmpty()) {
      throw new InputException(source, "holds no recording with a class");
    }
    return truths;
  }
}
