/** The published detectors, EPD and ED. */
package org.mezrab.onset.baselines;
