/** From audio, pitch-track and MIDI files to a pitch track, its tones, and the network's input. */
package org.mezrab.dastgah.features;
