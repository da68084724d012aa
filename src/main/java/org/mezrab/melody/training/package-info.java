/** Samples and augmentation for melody, and its entry in the shared workflows. */
package org.mezrab.melody.training;
