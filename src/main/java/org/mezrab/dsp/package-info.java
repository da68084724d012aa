/**
 * Signal processing: the CQT, spectra, pitch, windows, Viterbi, statistics and seeded randomness.
 */
package org.mezrab.dsp;
