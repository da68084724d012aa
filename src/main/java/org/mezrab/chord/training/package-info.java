/** Samples and augmentation for chords, and their entry in the shared workflows. */
package org.mezrab.chord.training;
