package org.mezrab.train;

import java.util.List;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Samples;

/**
 * A model before training, and the samples that it is to learn from.
 *
 * @param used the recordings that could be read, and that the samples come from
 */
public record TrainingSetup<S extends Record>(
    Model<S> model, Samples samples, List<Example> used) {}
