package org.mezrab.train;

import java.util.List;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

/**
 * Which recordings a run learns from, and how it is judged.
 *
 * @param folds for fine-tuning on few recordings, the parts that further runs hold out in turn
 * @param scope a sentence that says what the held-out scores measure; empty if there are none
 */
public record Plan(Split split, List<List<Example>> folds, String scope) {
  /** A plain split. */
  public static Plan of(Split split) {
    return new Plan(split, List.of(), "");
  }
}
