/** From audio to the chord network's input: the CQT, tuning and scaling. */
package org.mezrab.chord.features;
