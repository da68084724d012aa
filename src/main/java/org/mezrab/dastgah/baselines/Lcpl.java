package org.mezrab.dastgah.baselines;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.analysis.polynomials.PolynomialsUtils;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/**
 * The shapes of a log-pitch track between its valleys, as Legendre coefficients (Dehak et al.
 * 2007).
 */
final class Lcpl {
  private static final List<PolynomialFunction> LEGENDRE =
      IntStream.range(0, 6).mapToObj(PolynomialsUtils::createLegendrePolynomial).toList();
  private static final int SHORTEST = 10;

  private Lcpl() {}

  /**
   * The mean and the deviation of each coefficient over the pieces. Pitch is counted from its
   * median.
   */
  static double[] features(PitchTrack track) {
    double[] voiced = track.voiced();
    double median = Vectors.quantile(voiced, 0.5);
    double[] keys = Arrays.stream(voiced).map(key -> key - median).toArray();
    List<double[]> pieces = new ArrayList<>();
    int from = 0;
    for (int i = SHORTEST; i <= keys.length; i++) {
      if (i - from >= SHORTEST
          && (i >= keys.length - 1 || (keys[i] < keys[i - 1] && keys[i] <= keys[i + 1]))) {
        pieces.add(fit(Arrays.copyOfRange(keys, from, i)));
        from = i;
      }
    }
    return Timbre.pool(pieces, LEGENDRE.size());
  }

  /** The least-squares coefficients of a piece, with its time stretched over -1 to 1. */
  static double[] fit(double[] piece) {
    double[][] basis = new double[piece.length][];
    Arrays.setAll(
        basis,
        i ->
            LEGENDRE.stream()
                .mapToDouble(polynomial -> polynomial.value(2.0 * i / (piece.length - 1) - 1))
                .toArray());
    return new QRDecomposition(new Array2DRowRealMatrix(basis, false))
        .getSolver()
        .solve(new ArrayRealVector(piece))
        .toArray();
  }
}
