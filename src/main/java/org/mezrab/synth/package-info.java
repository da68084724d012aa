/** Turns scores and chord sequences into labelled audio for training. */
package org.mezrab.synth;
