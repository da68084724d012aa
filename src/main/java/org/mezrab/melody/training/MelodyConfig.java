package org.mezrab.melody.training;

import org.mezrab.melody.model.DecodingConfig;
import org.mezrab.melody.model.ModelConfig;

/** The sections that a melody config has beside the common keys. */
public record MelodyConfig(
    ModelConfig model, Augmentation augment, LossWeights loss, DecodingConfig decoding) {}
