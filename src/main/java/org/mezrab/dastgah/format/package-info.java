/** Dastgah results as text, JSON and pages. */
package org.mezrab.dastgah.format;
