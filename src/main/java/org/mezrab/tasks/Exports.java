package org.mezrab.tasks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Task;

/** A bundle in the forms that other programs load. docs/models.md specifies them. */
public final class Exports {
  private Exports() {}

  /** An ONNX model; with features, one that starts from samples. */
  public static byte[] onnx(Bundle bundle, boolean withFeatures) {
    String task = bundle.header().task();
    OnnxGraph graph = graph(Tasks.named(task), bundle, withFeatures);
    Map<String, String> metadata = new LinkedHashMap<>();
    metadata.put("format", Integer.toString(bundle.header().format()));
    metadata.put("task", task);
    metadata.put("labels", Json.line(bundle.header().labels()));
    metadata.put("settings", Json.line(bundle.header().settings()));
    metadata.put("provenance", Json.line(bundle.header().provenance()));
    return graph.toBytes(metadata);
  }

  private static <S extends Record> OnnxGraph graph(
      Task<S> task, Bundle bundle, boolean withFeatures) {
    Model<S> model = task.load(bundle);
    // Readying a model checks that its parts fit one another.
    task.analyser(model);
    if (!withFeatures) {
      return task.onnx(model);
    }
    return task.onnxWithFeatures(model)
        .orElseThrow(
            () ->
                new InputException(
                    bundle.file(),
                    "--with-features is for chord models, and this one is for " + task.name()));
  }

  /**
   * A zip for DL4J's ModelSerializer. It is written afresh, so nothing unchecked in the bundle
   * reaches that reader.
   */
  public static void dl4j(Bundle bundle, Path target) {
    Bundle.write(target, bundle.header(), bundle.network(), bundle.data());
  }
}
