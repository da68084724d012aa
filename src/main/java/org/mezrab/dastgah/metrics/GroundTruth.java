package org.mezrab.dastgah.metrics;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.GushehName;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.Feedback;
import org.mezrab.io.Folding;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;
import org.mezrab.io.TextFiles;
import org.mezrab.melody.features.PitchFiles;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FolderLayout;
import org.mezrab.train.data.FolderNames;
import org.mezrab.train.data.Manifest;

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
  /** The columns that may hold the class, the finest first. */
  static final List<String> CLASS_COLUMNS =
      List.of("mode", "avaz", "dastgah", "class", "label", "family", "دستگاه");

  /** The columns of a manifest that are read. */
  public static final List<Column> COLUMNS =
      Arrays.stream(Column.values())
          .filter(column -> column != Column.LABELS && column != Column.USE_ANNOTATION)
          .toList();

  /** The inferred column with the mode that a numbered or bilingual name stands for. */
  private static final String FOUND_MODE = "found mode";

  /** Reads an example's columns, and its class as a Persian mode if it names one. */
  public static GroundTruth of(Example example) {
    return of(
        example,
        ModeNames.parse(writtenName(example)).or(() -> Mode.labelled(example.column(FOUND_MODE))));
  }

  /** Reads an example's columns, with its class as the given mode, or as one of the user's own. */
  public static GroundTruth of(Example example, Optional<Mode> mode) {
    String name = mode.map(Mode::label).orElseGet(() -> writtenName(example));
    OptionalDouble shahed = key(example, Column.SHAHED_HZ);
    OptionalDouble tonic = key(example, Column.TONIC_HZ);
    if (tonic.isEmpty() && shahed.isPresent() && mode.isPresent()) {
      tonic = OptionalDouble.of(shahed.getAsDouble() - mode.get().shahed() / 100.0);
    }
    return new GroundTruth(example, name, shahed, tonic, example.number(Column.WEIGHT).orElse(1));
  }

  /**
   * Reads an example for a model. A name that is one of its classes, in any spelling, is that
   * class.
   */
  public static GroundTruth of(Example example, Classes classes) {
    String name = writtenName(example);
    if (classes.labels().contains(name)) {
      return of(example, classes.mode(name));
    }
    GroundTruth read = of(example);
    return classes.labels().stream()
        .filter(
            label -> classes.mode(label).isEmpty() && Folding.key(label).equals(Folding.key(name)))
        .findFirst()
        .map(label -> new GroundTruth(example, label, read.shahed, read.tonic, read.weight))
        .orElse(read);
  }

  /** The name of an example's class as its data set spells it. */
  public static String writtenName(Example example) {
    return classCell(example)
        .map(ModeNames::tidy)
        .orElseThrow(
            () ->
                new InputException(
                    example.file(),
                    "has no class; put it in a folder named after its class, or give a 'dastgah' column in a manifest"));
  }

  /** The first folder serves where no column is meant for the class. */
  private static Optional<String> classCell(Example example) {
    List<String> columns = hasClassColumn(example) ? CLASS_COLUMNS : List.of(Example.FOLDER);
    return columns.stream()
        .map(example::column)
        .filter(cell -> !cell.matches("\\s*|-"))
        .findFirst();
  }

  private static boolean hasClassColumn(Example example) {
    return CLASS_COLUMNS.stream().anyMatch(example::has);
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

  private static OptionalDouble key(Example example, Column column) {
    return example.number(column).stream().map(MidiPitch::of).findFirst();
  }

  /** The recordings of a folder or manifest that have a class; the others are reported. */
  public static List<GroundTruth> list(Path source, Feedback feedback) {
    return list(source, Layout.INFERRED, feedback);
  }

  /** The same, under a chosen layout. */
  public static List<GroundTruth> list(Path source, Layout layout, Feedback feedback) {
    // A manifest means every row. In a folder, a text file may be someone's notes.
    List<Example> all =
        Examples.list(source, Melodies.EXTENSIONS, layout).stream()
            .filter(e -> e.columns().size() > 1 || !PitchFiles.isStray(e.file()))
            .toList();
    if (layout != Layout.LITERAL && !all.isEmpty()) {
      all = withClasses(all, layout, feedback);
    }
    List<GroundTruth> truths = Parallel.map("Listing", all, example -> of(example), feedback);
    if (truths.isEmpty()) {
      throw new InputException(source, "holds no recording with a class");
    }
    reportOddClasses(source, truths, layout, feedback);
    return truths;
  }

  private static List<Example> withClasses(List<Example> listed, Layout layout, Feedback feedback) {
    List<Example> all = listed;
    if (!hasClassColumn(listed.get(0))) {
      // An empty cell keeps a split or a media folder from serving as the class.
      List<Example> blank = listed.stream().map(e -> e.inferring(Column.MODE.key(), "")).toList();
      all = FolderLayout.withClasses(blank, new ModeFolders(), layout, feedback);
      requireClassColumn(all);
    }
    return all.stream().map(GroundTruth::withFoundMode).toList();
  }

  /** Where the folders of a manifest's paths name no classes, one of its unknown columns may. */
  private static void requireClassColumn(List<Example> all) {
    Optional<Path> manifest = Examples.manifest(all.get(0).source());
    if (manifest.isEmpty() || all.stream().anyMatch(example -> classCell(example).isPresent())) {
      return;
    }
    List<String> others = Manifest.otherColumns(manifest.get(), COLUMNS);
    String remedy =
        others.isEmpty()
            ? "add one called 'dastgah' or 'class'"
            : "if it is "
                + String.join(" or ", others.stream().map(TextFiles::quote).toList())
                + ", rename that to 'class'";
    throw new InputException(manifest.get(), "has no column for the class; " + remedy);
  }

  private static Example withFoundMode(Example example) {
    return classCell(example)
        .filter(name -> ModeNames.parse(name).isEmpty())
        .flatMap(ModeNames::find)
        .map(mode -> example.inferring(FOUND_MODE, mode.label()))
        .orElse(example);
  }

  /** Configs of version 2 ran on such data, so under their layout this is only a warning. */
  private static void reportOddClasses(
      Path source, List<GroundTruth> truths, Layout layout, Feedback feedback) {
    List<String> odd =
        truths.stream()
            .map(GroundTruth::mode)
            .distinct()
            .filter(name -> FolderNames.isSplit(name) || FolderNames.isMedia(name))
            .map(TextFiles::quote)
            .toList();
    if (odd.isEmpty()) {
      return;
    }
    String cause = "has classes named like splits or media folders: " + String.join(", ", odd);
    if (layout == Layout.LITERAL) {
      feedback.warn(source + ": " + cause + "; reading.layout=inferred reads such folders rightly");
    } else {
      feedback.failed(new InputException(source, cause));
    }
  }
}
