package org.mezrab.train;

import org.mezrab.train.data.Samples;

/** A model before training, and the samples that it is to learn from. */
public record Lesson(Model model, Samples samples) {}
