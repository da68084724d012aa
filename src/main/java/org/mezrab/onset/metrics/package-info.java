/** Onset scores, as mir_eval defines them. */
package org.mezrab.onset.metrics;
