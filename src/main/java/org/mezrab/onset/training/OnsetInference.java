package org.mezrab.onset.training;

import java.nio.file.Path;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.features.OnsetFeatures;
import org.mezrab.onset.format.OnsetOnnx;
import org.mezrab.onset.format.OnsetReport;
import org.mezrab.onset.format.OnsetWriter;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.Inference;

/** How onset models analyse recordings, and are exported. */
record OnsetInference() implements Inference<OnsetSettings> {
  @Override
  public Analyser analyser(Model<OnsetSettings> model) {
    OnsetModel onsets = new OnsetModel(model);
    return (file, name, feedback) -> {
      OnsetResult result = onsets.detect(AudioFiles.source(file, feedback));
      return OnsetWriter.json(name, OnsetReport.of(result));
    };
  }

  @Override
  public OnnxGraph onnx(Model<OnsetSettings> model) {
    return NetworkOnnx.graph(model.network(), /* frames= */ 0, "probabilities");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<OnsetSettings> model) {
    return OnsetOnnx.graph(model);
  }

  @Override
  public Matrix networkInput(Model<OnsetSettings> model, Path file, Feedback feedback) {
    Matrix features = OnsetFeatures.of(AudioFiles.source(file, feedback));
    float[] values = features.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = OnsetFeatures.compress(values[i]);
    }
    return features;
  }
}
