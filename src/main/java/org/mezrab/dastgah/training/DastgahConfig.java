package org.mezrab.dastgah.training;

import org.mezrab.dastgah.model.DecodingConfig;
import org.mezrab.dastgah.model.ModelConfig;

/** The sections that a dastgah config has beside the common keys. */
public record DastgahConfig(ModelConfig model, Augmentation augment, DecodingConfig decoding) {}
