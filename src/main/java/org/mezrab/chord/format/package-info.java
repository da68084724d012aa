/** Transcriptions as files and pages; the ONNX export and the PyTorch import. */
package org.mezrab.chord.format;
