/** Public API: chord recognition. Its sub-packages are internal. */
package org.mezrab.chord;
