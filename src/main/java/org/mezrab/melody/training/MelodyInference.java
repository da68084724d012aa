package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.format.MelodyOnnx;
import org.mezrab.melody.format.MelodyWriter;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Inference;

/** How melody models analyse recordings, and are exported. */
record MelodyInference() implements Inference<MelodySettings> {
  @Override
  public Analyser analyser(Model<MelodySettings> model) {
    MelodyModel melody = new MelodyModel(model);
    return (file, name, feedback) ->
        MelodyWriter.json(
            name, melody.transcribe(AudioFiles.source(file, feedback), OptionalDouble.empty()));
  }

  @Override
  public OnnxGraph onnx(Model<MelodySettings> model) {
    return NetworkOnnx.graph(model.network(), /* frames= */ 0, "probabilities");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<MelodySettings> model) {
    return MelodyOnnx.graph(model);
  }

  @Override
  public Matrix networkInput(Model<MelodySettings> model, Path file, Feedback feedback) {
    Matrix features = MelodyFeatures.of(AudioFiles.source(file, feedback));
    float[] values = features.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = MelodyFeatures.centred(values[i]);
    }
    return features;
  }
}
