/**
 * Chord symbols, note names, timed labels, and the files that hold them: lab, CSV, JAMS and MIDI.
 */
package org.mezrab.annotation;
