package org.mezrab.tasks;

import java.nio.file.Path;
import org.mezrab.io.Json;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Task;

/** A bundle in the forms that other programs load. docs/models.md specifies them. */
public final class Exports {
  private Exports() {}

  /** An ONNX model; with features, one that starts from samples or from a pitch track. */
  public static byte[] onnx(Bundle bundle, boolean withFeatures) {
    String task = bundle.header().task();
    OnnxGraph graph = graph(Tasks.named(task), bundle, withFeatures);
    graph.annotate("format", Integer.toString(bundle.header().format()));
    graph.annotate("task", task);
    graph.annotate("labels", Json.line(bundle.header().labels()));
    graph.annotate("settings", Json.line(bundle.header().settings()));
    graph.annotate("provenance", Json.line(bundle.header().provenance()));
    return graph.toBytes();
  }

  private static <S extends Record> OnnxGraph graph(
      Task<S> task, Bundle bundle, boolean withFeatures) {
    Model<S> model = task.load(bundle);
    // Readying a model checks that its parts fit one another.
    task.inference().analyser(model);
    return withFeatures ? task.inference().onnxWithFeatures(model) : task.inference().onnx(model);
  }

  /**
   * A zip for DL4J's ModelSerializer. It is written afresh, so nothing unchecked in the bundle
   * reaches that reader.
   */
  public static void dl4j(Bundle bundle, Path target) {
    Bundle.write(target, bundle.header(), bundle.network(), bundle.data());
  }
}
