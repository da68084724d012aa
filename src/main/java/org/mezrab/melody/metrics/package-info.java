/** Frame and note scores, as mir_eval defines them. */
package org.mezrab.melody.metrics;
