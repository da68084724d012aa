package org.mezrab.dastgah.model;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.mezrab.model.Model;

/**
 * A model's classes, and the Persian modes that they stand for.
 *
 * @param persian whether a class with the printed name of a Persian mode is that mode
 */
public record Classes(List<String> labels, boolean persian) {
  /** Those of a model. */
  public static Classes of(Model<DastgahSettings> model) {
    return new Classes(model.labels(), model.settings().persian());
  }

  /** The mode of a class; empty for one of the user's own. */
  public Optional<Mode> mode(String label) {
    return persian ? Mode.labelled(label) : Optional.empty();
  }

  /** The mode of each class. */
  public List<Optional<Mode>> modes() {
    return labels.stream().map(this::mode).toList();
  }

  /** What a class is called at a level. */
  public String at(Level level, String label) {
    return mode(label).map(level::of).orElse(label);
  }

  /** For each class, the logarithm of the number of classes in its family. */
  public double[] familySizes() {
    List<String> families = labels.stream().map(label -> at(Level.FAMILY, label)).toList();
    return families.stream()
        .mapToDouble(family -> Math.log(Collections.frequency(families, family)))
        .toArray();
  }

  /** For each class, the class of its dastgah, which is its own unless it is an avaz; or -1. */
  public int[] parents() {
    return labels.stream()
        .map(label -> at(Level.DASTGAH, label))
        .mapToInt(labels::indexOf)
        .toArray();
  }

  /** For each class, the quarter tones from its tonic up to that of its dastgah. */
  int[] descents() {
    return modes().stream().mapToInt(mode -> mode.map(Mode::dastgahTonic).orElse(0) / 50).toArray();
  }
}
