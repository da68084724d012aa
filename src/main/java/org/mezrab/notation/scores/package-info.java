/** Reads scores as notes: MIDI, MusicXML and tables. {@code ScoreFiles} is the way in. */
package org.mezrab.notation.scores;
