/** Onsets as files and pages. */
package org.mezrab.onset.format;
