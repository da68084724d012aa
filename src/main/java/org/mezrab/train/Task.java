package org.mezrab.train;

import org.mezrab.config.Schema;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;

/**
 * What the shared workflows need from a task.
 *
 * @param <S> the record of settings that its bundles store
 */
public interface Task<S extends Record> {
  /** Its name, and its own sections of a config. */
  Schema schema();

  /** The name in configs and bundles. */
  default String name() {
    return schema().task();
  }

  /** The model in one of its bundles. */
  Model<S> load(Bundle bundle);

  /** How its data sets are read. */
  DataReader reader();

  /** How its models are trained and scored. */
  Learning<S> learning();

  /** How its models are run and exported. */
  Inference<S> inference();
}
