/** Public API: onset detection for plucked instruments. Its sub-packages are internal. */
package org.mezrab.onset;
