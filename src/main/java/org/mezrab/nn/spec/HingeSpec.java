package org.mezrab.nn.spec;

import org.mezrab.io.Checks;

/**
 * The multi-class hinge loss of Crammer and Singer, with a hidden choice: the "frames" are
 * candidates, such as tonics, and each has a score for each class. A label is the margin by which
 * that pair should lose, and 0 marks the right pairs. The loss is max(score + margin) − max(right
 * scores). The layer gives the scores unchanged.
 *
 * @param softness the temperature at which both maxima are smoothed by log-sum-exp; near 0 they are
 *     exact
 */
public record HingeSpec(int classes, double softness) implements LossSpec {
  /** Checks the sizes. */
  public HingeSpec {
    Checks.range("classes", classes, 2, WIDEST);
    Checks.range("softness", softness, 1e-3, 10);
  }

  @Override
  public LayerKind kind() {
    return LayerKind.HINGE;
  }

  @Override
  public int inputs() {
    return classes;
  }
}
