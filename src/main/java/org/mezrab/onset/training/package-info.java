/** Samples and augmentation for onsets, and their entry in the shared workflows. */
package org.mezrab.onset.training;
