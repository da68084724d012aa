package org.mezrab.nn;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Archive;
import org.mezrab.io.Checks;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.Limits;
import org.mezrab.io.TextFiles;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.LayerKind;
import org.mezrab.nn.spec.LayerSpec;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.learning.config.Adam;

/**
 * A network in the two entries that DL4J's ModelSerializer uses. DL4J's own reader instantiates
 * whatever classes the configuration names, and deserialises an optional Java object, so it is
 * never given a file: this reader knows our layer classes by name and looks at nothing else.
 */
public final class NetworkFiles {
  /** The entry with DL4J's configuration. */
  public static final String CONFIGURATION = "configuration.json";

  /** The entry with the weights, in ND4J's binary format. */
  public static final String COEFFICIENTS = "coefficients.bin";

  private static final String PACKAGE = "org.mezrab.nn.layers.";
  private static final String ALLOCATION = "MIXED_DATA_TYPES";
  private static final int MOST_LAYERS = 256;

  private NetworkFiles() {}

  /** Adds the network to an archive. */
  public static void write(Network network, Archive archive) {
    Backend.prepareNd4j();
    archive.put(CONFIGURATION, network.configuration(new Adam(), 0, 0, 0, DataType.FLOAT).toJson());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    float[] weights = network.weights();
    try (DataOutputStream out = new DataOutputStream(bytes);
        INDArray row = Nd4jArrays.of(weights, 1, weights.length)) {
      row.shapeInfoDataBuffer().write(out);
      out.writeUTF(ALLOCATION);
      out.writeLong(weights.length);
      out.writeUTF("FLOAT");
      ByteBuffer values = ByteBuffer.allocate(4 * weights.length);
      values.asFloatBuffer().put(weights);
      out.write(values.array());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    archive.put(COEFFICIENTS, bytes.toByteArray());
  }

  /** Reads the network in an archive that came from the given file. */
  public static Network read(Path file, Archive archive) {
    JsonNode confs = Json.parse(file, archive.text(file, CONFIGURATION)).path("confs");
    try {
      Checks.that(
          confs.isArray() && confs.size() <= MOST_LAYERS,
          "it should have at most " + MOST_LAYERS + " layers");
      List<LayerSpec> layers = new ArrayList<>();
      confs.forEach(
          conf ->
              layers.add(
                  Json.bind(
                      file,
                      conf.path("layer").path("spec"),
                      specClass(conf.path("layer").path("@class").asText()))));
      long spread =
          layers.stream()
              .mapToLong(
                  layer ->
                      layer instanceof FrameSpec f
                          ? (long) f.kernel() * f.inputs() * f.outputs()
                          : layer.size())
              .sum();
      Checks.that(
          spread <= Limits.TENSOR_VALUES,
          "it has more than the limit of " + Limits.TENSOR_VALUES + " weights");
      Limits.requireHeap(file, 12 * spread);
      return new Network(layers, weights(archive.bytes(file, COEFFICIENTS)));
    } catch (IOException e) {
      throw new InputException(file, "damaged: the weights are cut short");
    } catch (IllegalArgumentException e) {
      throw new InputException(file, "damaged network: " + e.getMessage());
    }
  }

  private static Class<? extends LayerSpec> specClass(String name) {
    for (LayerKind kind : LayerKind.values()) {
      if (name.equals(PACKAGE + kind.storedName() + "Layer")) {
        return kind.specClass();
      }
    }
    throw new IllegalArgumentException(TextFiles.quote(name) + " is not a Mezrab layer");
  }

  /**
   * Two buffers follow each other, the shape and the values; each has a mode, a length and a type.
   */
  private static float[] weights(byte[] bytes) throws IOException {
    DataInputStream in = new DataInputStream(new ByteArrayInputStream(bytes));
    in.skipNBytes(8L * bufferLength(in, "LONG", 8));
    float[] weights = new float[bufferLength(in, "FLOAT", 4)];
    ByteBuffer.wrap(bytes, bytes.length - in.available(), in.available())
        .asFloatBuffer()
        .get(weights);
    Checks.that(Float.isFinite(Vectors.peak(weights)), "some weights are NaN or infinite");
    return weights;
  }

  private static int bufferLength(DataInputStream in, String type, int width) throws IOException {
    in.readUTF();
    long length = in.readLong();
    Checks.that(in.readUTF().equals(type), "the weights are not 32-bit floats");
    if (length < 0 || length > in.available() / width) {
      throw new EOFException();
    }
    return (int) length;
  }
}
