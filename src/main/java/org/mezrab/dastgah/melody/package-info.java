/** From audio, pitch-track and MIDI files to a pitch track, its notes and its scale. */
package org.mezrab.dastgah.melody;
