package org.mezrab.train;

import org.mezrab.model.Model;
import org.mezrab.train.data.Samples;

/** A model before training, and the samples that it is to learn from. */
public record TrainingSetup<S extends Record>(Model<S> model, Samples samples) {}
