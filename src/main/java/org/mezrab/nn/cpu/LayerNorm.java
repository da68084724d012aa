package org.mezrab.nn.cpu;

import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.spec.NormSpec;

/**
 * A sequence after layer normalisation and before gain and bias, with what its backward pass needs.
 */
final class LayerNorm {
  private final float[] unit;
  private final float[] deviations;

  LayerNorm(int frames, int width) {
    unit = new float[frames * width];
    deviations = new float[frames];
  }

  /** One thread's kernels for sequences of this size. */
  static RowNorm kernels(int frames, int width) {
    return new RowNorm(frames, width, (float) NormSpec.EPSILON);
  }

  /** Normalises x and remembers it. */
  void normalize(RowNorm norm, Frames x) {
    norm.normalize(x.values, x.start, unit, deviations);
  }

  /** Writes it out with the gain, and the bias after that, found at {@code gain} in the weights. */
  void affine(RowNorm norm, float[] weights, int gain, Frames y) {
    norm.affine(unit, weights, gain, y.values, y.start);
  }

  /** Adds to the gradients of gain, bias and x. It spoils dy. */
  void backward(RowNorm norm, float[] weights, float[] gradients, int gain, Frames dy, Frames dx) {
    norm.affineBackward(unit, weights, gradients, gain, dy.values, dy.start);
    norm.backward(unit, deviations, dy.values, dy.start, dx.values, dx.start);
  }
}
