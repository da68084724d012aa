/** The published methods and baselines, which need no network. */
package org.mezrab.dastgah.baselines;
