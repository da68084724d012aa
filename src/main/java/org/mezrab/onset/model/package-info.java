/**
 * The onset model: its settings, its layout, and the way from probabilities to strokes and notes.
 */
package org.mezrab.onset.model;
