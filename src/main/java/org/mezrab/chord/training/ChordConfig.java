package org.mezrab.chord.training;

import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.chord.model.ModelConfig;

/** The sections that a chord config has beside the common keys. */
public record ChordConfig(
    FeatureConfig features, ModelConfig model, Augmentation augment, DecodingConfig decoding) {}
