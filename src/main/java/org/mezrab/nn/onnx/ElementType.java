package org.mezrab.nn.onnx;

import onnx.Onnx;

/** The type of the elements of a value in a graph. */
public enum ElementType {
  FLOAT(Onnx.TensorProto.DataType.FLOAT_VALUE),
  DOUBLE(Onnx.TensorProto.DataType.DOUBLE_VALUE),
  LONG(Onnx.TensorProto.DataType.INT64_VALUE),
  BOOLEAN(Onnx.TensorProto.DataType.BOOL_VALUE);

  private final int code;

  ElementType(int code) {
    this.code = code;
  }

  /** ONNX's number for it. */
  int code() {
    return code;
  }
}
