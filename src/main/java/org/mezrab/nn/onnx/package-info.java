/** Writes networks as ONNX graphs. */
package org.mezrab.nn.onnx;
