/** Samples and augmentation for dastgah, and its entry in the shared workflows. */
package org.mezrab.dastgah.training;
