package org.mezrab.dastgah.model;

import org.mezrab.dastgah.features.TonicCandidates;

/**
 * A passage of a performance, as the network hears it.
 *
 * @param start in seconds from the performance's start; the melody's own times count from here
 * @param modes the probabilities of its tonics and modes
 */
record JudgedPassage(double start, TonicCandidates melody, ModeProbabilities modes) {}
