/** The chord model: its settings, vocabulary, layout and decoding. */
package org.mezrab.chord.model;
