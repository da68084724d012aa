/** The modes, and the dastgah model: its settings, layout and decoding. */
package org.mezrab.dastgah.model;
