package org.mezrab.nn.spec;

import java.util.List;
import org.mezrab.io.Checks;

/**
 * Layer normalisation as the BTC has it: gain · (x − mean) / (sample deviation + ε) + bias, for
 * each stream.
 */
public record NormSpec(int streams, int width) implements LayerSpec {
  /** Added to the deviation. */
  public static final double EPSILON = 1e-6;

  /** Checks the sizes. */
  public NormSpec {
    Checks.range("streams", streams, 1, 24);
    Checks.range("width", width, 2, 2048);
  }

  static List<Param> params(String name, int width) {
    return List.of(Param.constant(name, width, 1), Param.constant(name + "Bias", width, 0));
  }

  @Override
  public LayerKind kind() {
    return LayerKind.NORM;
  }

  @Override
  public List<Param> params() {
    return params("norm", width);
  }

  @Override
  public int inputs() {
    return streams * width;
  }

  @Override
  public int outputs() {
    return inputs();
  }
}
