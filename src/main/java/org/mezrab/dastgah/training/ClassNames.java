package org.mezrab.dastgah.training;

import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModelConfig;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.TextFiles;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;

/** Decides which classes a run's model gets, and what each recording's class is called. */
final class ClassNames {
  /** The known modes in their own order, then the user's classes by name. */
  private static final Comparator<String> ORDER =
      Comparator.comparingInt(
              (String name) -> Mode.labelled(name).map(Mode::ordinal).orElse(Mode.values().length))
          .thenComparing(name -> name);

  private final ModelConfig.ClassChoice choice;
  private final boolean rehearses;

  /** Those of the base model; none if there is no such model. */
  private final Classes known;

  /** Whether other spellings are read as Persian modes. */
  private final boolean readsSpellings;

  ClassNames(Config config, @Nullable Model<DastgahSettings> start) {
    ModelConfig model = config.sections(DastgahConfig.class).model();
    choice = model.classes();
    rehearses = config.run().finetune().rehearse() > 0;
    known = start == null ? new Classes(List.of(), /* persian= */ true) : Classes.of(start);
    readsSpellings = model.persianNames() && known.persian();
  }

  /** Modes that are kept beside the user's classes still answer to their printed names. */
  private boolean persian() {
    return readsSpellings
        || (choice == ModelConfig.ClassChoice.ADDED
            && !known.labels().isEmpty()
            && known.persian());
  }

  GroundTruth truthOf(Example example) {
    if (readsSpellings) {
      return GroundTruth.of(example, known);
    }
    return GroundTruth.of(
        example, Mode.labelled(GroundTruth.writtenName(example)).filter(mode -> persian()));
  }

  /** The model's classes, for data with the given ones. */
  Classes classes(List<String> found) {
    List<String> own = found.stream().distinct().sorted(ORDER).toList();
    List<String> added = own.stream().filter(name -> !known.labels().contains(name)).toList();
    boolean mostlyKnown = own.size() == 1 || 2 * added.size() < own.size();
    boolean keeps =
        switch (choice) {
          case ADDED -> true;
          case OWN -> false;
          case AUTO ->
              persian() == known.persian() && (added.isEmpty() || (rehearses && mostlyKnown));
        };
    return new Classes(
        keeps ? Stream.concat(known.labels().stream(), added.stream()).toList() : own, persian());
  }

  /**
   * Says which names were read as Persian modes. Where every class is a mode under its printed
   * name, there is nothing to say.
   */
  static void explain(List<GroundTruth> truths, Feedback feedback) {
    Set<String> readings = new TreeSet<>();
    boolean surprising = false;
    for (GroundTruth truth : truths) {
      String written = GroundTruth.writtenName(truth.example());
      boolean isMode = Mode.labelled(truth.mode()).isPresent();
      boolean renamed = !written.equals(truth.mode());
      if (isMode) {
        readings.add(renamed ? written + " as " + truth.mode() : written);
      }
      surprising |= renamed || !isMode;
    }
    if (surprising && !readings.isEmpty()) {
      feedback.info(
          "Read as Persian modes: "
              + String.join(", ", readings)
              + ". To keep your own names, use --own-names or model.persian_names=false");
    }
  }

  /** One class can join those of a model, but is more often a sign of a misread layout. */
  static void requireSeveral(List<GroundTruth> truths, Feedback feedback) {
    List<String> classes = truths.stream().map(GroundTruth::mode).distinct().toList();
    if (classes.size() == 1) {
      feedback.failed(
          new InputException(
              truths.get(0).example().source(),
              "has only the class "
                  + TextFiles.quote(classes.get(0))
                  + ", which is enough only to add it to a model by fine-tuning"));
    }
  }

  boolean readsSpellings() {
    return readsSpellings;
  }
}
