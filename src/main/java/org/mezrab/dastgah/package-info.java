/** Public API: recognition of Persian modes. Its sub-packages are internal. */
package org.mezrab.dastgah;
