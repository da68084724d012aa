/** The chord model: features, vocabulary, architecture and decoding. */
package org.mezrab.chord.model;
