package org.mezrab.tasks;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordOnnx;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.dastgah.model.Candidates;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.model.Bundle;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.train.Model;

/** A bundle in the forms that other programs load. docs/models.md specifies them. */
public final class Exports {
  private Exports() {}

  /** An ONNX model; with features, a chord model that starts from samples. */
  public static byte[] onnx(Bundle bundle, boolean withFeatures) {
    String task = bundle.header().task();
    if (withFeatures && !task.equals(ChordModel.TASK)) {
      throw new InputException(
          bundle.file(), "--with-features is for chord models, and this one is for " + task);
    }
    Model model = Model.of(bundle);
    Tasks.named(task).analyser(model);
    OnnxGraph graph = new OnnxGraph();
    String outputs = Integer.toString(model.network().loss().outputs());
    if (withFeatures) {
      graph.output(
          ChordOnnx.add(graph, model, graph.input("samples", "batch", "samples")),
          "probabilities",
          "batch",
          "frames",
          outputs);
    } else {
      int fixed =
          task.equals(ChordModel.TASK)
              ? model.settings(ChordSettings.class).features().window()
              : task.equals(DastgahModel.TASK) ? Candidates.COUNT : 0;
      String frames = fixed == 0 ? "frames" : Integer.toString(fixed);
      String input =
          graph.input("features", "batch", frames, Integer.toString(model.network().inputs()));
      graph.output(
          NetworkOnnx.add(graph, model.network(), input, fixed),
          model.network().loss() instanceof HingeSpec ? "scores" : "probabilities",
          "batch",
          frames,
          outputs);
    }
    Map<String, String> metadata = new LinkedHashMap<>();
    metadata.put("format", Integer.toString(Bundle.FORMAT));
    metadata.put("task", task);
    metadata.put("labels", Json.line(model.labels()));
    metadata.put("settings", Json.line(model.settings()));
    metadata.put("provenance", Json.line(bundle.header().provenance()));
    return graph.toBytes(metadata);
  }

  /**
   * A zip for DL4J's ModelSerializer. It is written afresh, so nothing unchecked in the bundle
   * reaches that reader.
   */
  public static void dl4j(Bundle bundle, Path target) {
    Model.of(bundle).write(target, bundle.header().task(), bundle.header().provenance());
  }
}
