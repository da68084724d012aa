/** The melody model: its settings, its layout, and the way from its output to pitch and notes. */
package org.mezrab.melody.model;
