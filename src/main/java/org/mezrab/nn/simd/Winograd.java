package org.mezrab.nn.simd;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * The transforms of Winograd's convolution F(4, 3), as given by Lavin and Gray (2016). A tile of
 * four output frames then costs six products with the weights, where the plain way takes twelve.
 *
 * <p>The six values of each tile go into six planes of [tiles, width], which lie {@link #plane}
 * apart. Rows are taken in whole vectors, so up to a vector past the last row is read and spoilt.
 */
public final class Winograd {
  /** The output frames of a tile. */
  public static final int TILE = 4;

  /** The planes, and the input frames of a tile. */
  public static final int PLANES = 6;

  /** The plane that is added once to every output, and so can carry a bias. */
  public static final int BIAS_PLANE = 1;

  /** Each plane's weights, as a sum of the three taps. */
  private static final float[][] TAPS = {
    {1f / 4, 0, 0},
    {-1f / 6, -1f / 6, -1f / 6},
    {-1f / 6, 1f / 6, -1f / 6},
    {1f / 24, 1f / 12, 1f / 6},
    {1f / 24, -1f / 12, 1f / 6},
    {0, 0, 1}
  };

  private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  private Winograd() {}

  /** The distance between planes. */
  public static int plane(int tiles, int width) {
    return tiles * width + LANES;
  }

  /** The share of a tap in a plane's weights. */
  public static float share(int plane, int tap) {
    return TAPS[plane][tap];
  }

  /**
   * Columns go from the last to the first, so that what one spoils of the next row is written
   * later.
   */
  private static int lastColumn(int width) {
    return (width - 1) / LANES * LANES;
  }

  /** From the input, beginning at the frame before the first, to planes. */
  public static void fromInput(Rows frames, int tiles, float[] planes) {
    float[] x = frames.values;
    int width = frames.stride;
    int plane = plane(tiles, width);
    FloatVector two = FloatVector.broadcast(SPECIES, 2f);
    FloatVector minusFour = FloatVector.broadcast(SPECIES, -4f);
    for (int column = lastColumn(width); column >= 0; column -= LANES) {
      for (int tile = 0; tile < tiles; tile++) {
        int from = frames.start + TILE * tile * width + column;
        int to = tile * width + column;
        FloatVector x1 = FloatVector.fromArray(SPECIES, x, from + width);
        FloatVector x2 = FloatVector.fromArray(SPECIES, x, from + 2 * width);
        FloatVector x3 = FloatVector.fromArray(SPECIES, x, from + 3 * width);
        FloatVector x4 = FloatVector.fromArray(SPECIES, x, from + 4 * width);
        FloatVector evenStep = x4.sub(x2);
        FloatVector oddStep = x3.sub(x1);
        FloatVector even = x2.fma(minusFour, x4);
        FloatVector odd = x1.fma(minusFour, x3);
        x2.sub(FloatVector.fromArray(SPECIES, x, from))
            .fma(minusFour, evenStep)
            .intoArray(planes, to);
        even.add(odd).intoArray(planes, to + plane);
        even.sub(odd).intoArray(planes, to + 2 * plane);
        oddStep.fma(two, evenStep).intoArray(planes, to + 3 * plane);
        evenStep.sub(oddStep.mul(two)).intoArray(planes, to + 4 * plane);
        oddStep
            .fma(minusFour, FloatVector.fromArray(SPECIES, x, from + 5 * width).sub(x3))
            .intoArray(planes, to + 5 * plane);
      }
    }
  }

  /** From the planes of products to the output frames. */
  public static void toOutput(float[] planes, int tiles, Rows frames) {
    float[] y = frames.values;
    int width = frames.stride;
    int plane = plane(tiles, width);
    FloatVector two = FloatVector.broadcast(SPECIES, 2f);
    FloatVector four = FloatVector.broadcast(SPECIES, 4f);
    for (int column = lastColumn(width); column >= 0; column -= LANES) {
      for (int tile = 0; tile < tiles; tile++) {
        int from = tile * width + column;
        int to = frames.start + TILE * tile * width + column;
        FloatVector m1 = FloatVector.fromArray(SPECIES, planes, from + plane);
        FloatVector m2 = FloatVector.fromArray(SPECIES, planes, from + 2 * plane);
        FloatVector m3 = FloatVector.fromArray(SPECIES, planes, from + 3 * plane);
        FloatVector m4 = FloatVector.fromArray(SPECIES, planes, from + 4 * plane);
        FloatVector nearSum = m1.add(m2);
        FloatVector nearStep = m1.sub(m2);
        FloatVector farSum = m3.add(m4);
        FloatVector farStep = m3.sub(m4).mul(two);
        FloatVector.fromArray(SPECIES, planes, from).add(nearSum).add(farSum).intoArray(y, to);
        nearStep.add(farStep).intoArray(y, to + width);
        farSum.fma(four, nearSum).intoArray(y, to + 2 * width);
        farStep
            .fma(four, nearStep)
            .add(FloatVector.fromArray(SPECIES, planes, from + 5 * plane))
            .intoArray(y, to + 3 * width);
      }
    }
  }

  /**
   * The transpose of {@link #toOutput}: from the gradient of the output to those of the products.
   */
  public static void fromOutputGradient(Rows frames, int tiles, float[] planes) {
    float[] dy = frames.values;
    int width = frames.stride;
    int plane = plane(tiles, width);
    FloatVector two = FloatVector.broadcast(SPECIES, 2f);
    FloatVector four = FloatVector.broadcast(SPECIES, 4f);
    for (int column = lastColumn(width); column >= 0; column -= LANES) {
      for (int tile = 0; tile < tiles; tile++) {
        int from = frames.start + TILE * tile * width + column;
        int to = tile * width + column;
        FloatVector d0 = FloatVector.fromArray(SPECIES, dy, from);
        FloatVector d1 = FloatVector.fromArray(SPECIES, dy, from + width);
        FloatVector d2 = FloatVector.fromArray(SPECIES, dy, from + 2 * width);
        FloatVector d3 = FloatVector.fromArray(SPECIES, dy, from + 3 * width);
        FloatVector nearEven = d0.add(d2);
        FloatVector nearOdd = d1.add(d3);
        FloatVector farEven = d2.fma(four, d0);
        FloatVector farOdd = d3.fma(four, d1).mul(two);
        d0.intoArray(planes, to);
        nearEven.add(nearOdd).intoArray(planes, to + plane);
        nearEven.sub(nearOdd).intoArray(planes, to + 2 * plane);
        farEven.add(farOdd).intoArray(planes, to + 3 * plane);
        farEven.sub(farOdd).intoArray(planes, to + 4 * plane);
        d3.intoArray(planes, to + 5 * plane);
      }
    }
  }
}
