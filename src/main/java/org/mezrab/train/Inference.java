package org.mezrab.train;

import java.nio.file.Path;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.train.data.Example;

/**
 * How a task runs its models on recordings, and exports them.
 *
 * @param <S> the record of settings that its bundles store
 */
public interface Inference<S extends Record> {
  /** Checks a model, and readies it to analyse recordings. */
  Analyser analyser(Model<S> model);

  /** A model's network as an ONNX graph. */
  OnnxGraph onnx(Model<S> model);

  /** The ONNX graph that also computes the features, and decodes. */
  OnnxGraph onnxWithFeatures(Model<S> model);

  /** What a model's network is given for a recording, a frame in each row. */
  Matrix networkInput(Model<S> model, Path file, Feedback feedback);

  /** The same for a recording whose columns may say how it is read. */
  default Matrix networkInput(Model<S> model, Example example, Feedback feedback) {
    return networkInput(model, example.file(), feedback);
  }

  /** A thread-safe way from a recording to its result. */
  @FunctionalInterface
  interface Analyser {
    /** The result as one line of JSON, which calls the file by the given name. */
    String json(Path file, String name, Feedback feedback);
  }
}
