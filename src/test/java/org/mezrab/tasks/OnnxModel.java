package org.mezrab.tasks;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import com.fasterxml.jackson.databind.JsonNode;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mezrab.io.Json;
import org.mezrab.model.Bundle;

/** An export, run by ONNX Runtime. */
final class OnnxModel implements AutoCloseable {
  private static final OrtEnvironment RUNTIME = OrtEnvironment.getEnvironment();

  private final OrtSession session;

  OnnxModel(Bundle bundle, boolean withFeatures) throws OrtException {
    session = RUNTIME.createSession(Exports.onnx(bundle, withFeatures));
  }

  /** Every output by its name, flattened, with whole numbers as floats. */
  Map<String, float[]> run(float[] input, long... shape) throws OrtException {
    Map<String, float[]> outputs = new LinkedHashMap<>();
    try (OnnxTensor tensor = OnnxTensor.createTensor(RUNTIME, FloatBuffer.wrap(input), shape);
        OrtSession.Result result =
            session.run(Map.of(session.getInputNames().iterator().next(), tensor))) {
      result.forEach(
          output -> outputs.put(output.getKey(), floats((OnnxTensor) output.getValue())));
    }
    return outputs;
  }

  private static float[] floats(OnnxTensor tensor) {
    if (tensor.getFloatBuffer() != null) {
      return tensor.getFloatBuffer().array();
    }
    long[] whole = tensor.getLongBuffer().array();
    float[] values = new float[whole.length];
    IntStream.range(0, whole.length).forEach(i -> values[i] = whole[i]);
    return values;
  }

  /** A list of names in the metadata. */
  List<String> names(String key) throws OrtException {
    String json = session.getMetadata().getCustomMetadata().get(key);
    return Json.parse(Path.of(key), json).valueStream().map(JsonNode::asText).toList();
  }

  @Override
  public void close() throws OrtException {
    session.close();
  }
}
