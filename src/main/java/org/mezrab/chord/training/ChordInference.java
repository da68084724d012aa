package org.mezrab.chord.training;

import java.nio.file.Path;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.format.ChordOnnx;
import org.mezrab.chord.format.ChordWriter;
import org.mezrab.chord.format.Notation;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.dsp.Windows;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.Inference;

/** How chord models analyse recordings, and are exported. */
record ChordInference(ChordModel.Options options) implements Inference<ChordSettings> {
  @Override
  public Analyser analyser(Model<ChordSettings> model) {
    ChordModel chords = new ChordModel(model);
    return (file, name, feedback) ->
        ChordWriter.json(name, chords.transcribe(file, options, feedback), Notation.HARTE);
  }

  @Override
  public OnnxGraph onnx(Model<ChordSettings> model) {
    return NetworkOnnx.graph(
        model.network(), model.settings().features().window(), "probabilities");
  }

  @Override
  public OnnxGraph onnxWithFeatures(Model<ChordSettings> model) {
    return ChordOnnx.graph(model);
  }

  /** The scaled windows, one after another. */
  @Override
  public Matrix networkInput(Model<ChordSettings> model, Path file, Feedback feedback) {
    FrontEnd frontEnd = model.settings().frontEnd();
    Matrix spectrogram = Spectrogram.read(file, frontEnd.features().frames(), feedback).values();
    FrontEnd.Summary summary = frontEnd.summarise(spectrogram);
    Windows windows = new Windows(new int[] {spectrogram.rows()}, frontEnd.features().window());
    FloatList values = new FloatList();
    for (long index = 0; index < windows.count(); index++) {
      float[] input = frontEnd.input(spectrogram, windows.get(index), summary);
      values.add(input, input.length);
    }
    return values.toMatrix(spectrogram.columns());
  }
}
