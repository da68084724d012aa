package org.mezrab.onset.training;

import org.mezrab.onset.baselines.PublishedDetector;
import org.mezrab.onset.model.DecodingConfig;
import org.mezrab.onset.model.ModelConfig;

/** The sections that an onset config has beside the common keys. */
public record OnsetConfig(
    ModelConfig model,
    Augmentation augment,
    DecodingConfig decoding,
    PublishedDetector.Constants detector) {}
