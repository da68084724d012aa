package org.mezrab.nn.cpu;

import org.mezrab.nn.simd.RowNorm;
import org.mezrab.nn.spec.NormSpec;

/**
 * A sequence after layer normalisation and before gain and bias, with what its backward pass needs.
 */
final class LayerNorm {
  private final Frames unit;
  private final float[] deviations;

  LayerNorm(int frames, int width) {
    unit = new Frames(frames, width, 0);
    deviations = new float[frames];
  }

  /** Normalises x and remembers it. */
  void normalize(RowNorm norm, Frames x) {
    float[] values = unit.values;
    for (int frame = 0; frame < x.count; frame++) {
      norm.scale(
          x.values,
          x.row(frame),
          1,
          -norm.sum(x.values, x.row(frame)) / x.width,
          values,
          unit.row(frame));
    }
    for (int frame = 0; frame < x.count; frame++) {
      deviations[frame] =
          (float)
              Math.sqrt(norm.dot(values, unit.row(frame), values, unit.row(frame)) / (x.width - 1));
    }
    for (int frame = 0; frame < x.count; frame++) {
      norm.scale(values, unit.row(frame), inverse(frame), 0, values, unit.row(frame));
    }
  }

  /** Writes it out with the gain, and the bias after that, found at {@code gain} in the weights. */
  void affine(RowNorm norm, float[] weights, int gain, Frames y) {
    for (int frame = 0; frame < y.count; frame++) {
      norm.affine(unit.values, unit.row(frame), weights, gain, y.values, y.row(frame));
    }
  }

  /** Adds to the gradients of gain, bias and x. It spoils dy. */
  void backward(RowNorm norm, float[] weights, float[] gradients, int gain, Frames dy, Frames dx) {
    for (int frame = 0; frame < dy.count; frame++) {
      norm.affineBackward(
          unit.values, unit.row(frame), weights, gradients, gain, dy.values, dy.row(frame));
    }
    for (int frame = 0; frame < dy.count; frame++) {
      int at = dy.row(frame);
      float mean = norm.sum(dy.values, at) / dy.width;
      float along =
          norm.dot(dy.values, at, unit.values, unit.row(frame))
              / ((dy.width - 1) * Math.max(deviations[frame], 1e-20f));
      norm.addScaled(
          dy.values, at, inverse(frame), -mean * inverse(frame), dx.values, dx.row(frame));
      norm.addScaled(unit.values, unit.row(frame), -along, 0, dx.values, dx.row(frame));
    }
  }

  private float inverse(int frame) {
    return 1 / (deviations[frame] + (float) NormSpec.EPSILON);
  }
}
