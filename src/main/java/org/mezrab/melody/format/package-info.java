/** Melodies as text, MIDI, scores and pages, and the export to ONNX. */
package org.mezrab.melody.format;
