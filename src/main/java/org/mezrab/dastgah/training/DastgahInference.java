package org.mezrab.dastgah.training;

import java.nio.file.Path;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.format.DastgahOnnx;
import org.mezrab.dastgah.format.DastgahReport;
import org.mezrab.dastgah.format.DastgahWriter;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Hearing;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Inference;
import org.mezrab.train.data.Example;

/** How dastgah models analyse recordings, and are exported. */
record DastgahInference() implements Inference<DastgahSettings> {
  @Override
  public Analyser analyser(Model<DastgahSettings> model) {
    DastgahModel dastgah = new DastgahModel(model);
    return (file, name, feedback) -> {
      PitchTrack track = Melodies.read(file, dastgah.tracker(), feedback);
      return DastgahWriter.json(name, DastgahReport.of(track, dastgah));
    };
  }

  @Override
  public OnnxGraph onnx(Model<DastgahSettings> model) {
    return NetworkOnnx.graph(model.network(), TonicCandidates.COUNT, "scores");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<DastgahSettings> model) {
    return DastgahOnnx.graph(model);
  }

  @Override
  public Matrix networkInput(Model<DastgahSettings> model, Path file, Feedback feedback) {
    return networkInput(model, Example.of(file), feedback);
  }

  @Override
  public Matrix networkInput(Model<DastgahSettings> model, Example example, Feedback feedback) {
    PitchTrack track =
        PitchTracks.read(example, Hearing.tracker(model), /* cache= */ null, feedback);
    TonicCandidates melody = new TonicCandidates(track);
    melody.shortcoming().ifPresent(reason -> feedback.warn(example.file() + ": " + reason));
    return melody.features(model.settings().features());
  }
}
