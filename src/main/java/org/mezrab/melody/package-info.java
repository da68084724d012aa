/**
 * Public API: the lead melody of a recording, as pitch and notes. Its sub-packages are internal.
 */
package org.mezrab.melody;
