/** Chord scores, as mir_eval defines them. */
package org.mezrab.chord.metrics;
