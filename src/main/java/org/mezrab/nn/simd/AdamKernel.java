package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * One step of Adam with decoupled weight decay, in one pass.
 *
 * @param rate the learning rate, with both of Adam's bias corrections in it
 */
public record AdamKernel(float rate, float beta1, float beta2, float epsilon) {
  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;

  /**
   * Updates weights and both moments, whose arrays must reach the next whole vector.
   *
   * @param decay the share of each weight that is taken away
   */
  public void update(
      float[] weights, float[] gradients, float[] means, float[] squares, int count, float decay) {
    for (int i = 0; i < count; i += SPECIES.length()) {
      FloatVector g = FloatVector.fromArray(SPECIES, gradients, i);
      FloatVector m = FloatVector.fromArray(SPECIES, means, i).mul(beta1).add(g.mul(1 - beta1));
      FloatVector v =
          FloatVector.fromArray(SPECIES, squares, i).mul(beta2).add(g.mul(g).mul(1 - beta2));
      m.intoArray(means, i);
      v.intoArray(squares, i);
      FloatVector w = FloatVector.fromArray(SPECIES, weights, i);
      w.sub(m.mul(rate).div(v.sqrt().add(epsilon)).add(w.mul(decay))).intoArray(weights, i);
    }
  }
}
