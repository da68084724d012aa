package org.mezrab.dsp;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QuickMathTest {
  private static final double BILLIONTH = 1e-9;

  private static DoubleStream exponents() {
    return DoubleStream.iterate(-699.9, x -> x < 700, x -> x + 0.0137);
  }

  @Test
  void exponentialHasNineDigits() {
    assertThat(exponents().map(x -> Math.abs(QuickMath.exp(x) / Math.exp(x) - 1)).max().orElse(1))
        .isLessThan(BILLIONTH);
  }

  @Test
  void logarithmHasNineDecimals() {
    assertThat(exponents().map(x -> Math.abs(QuickMath.log(Math.exp(x)) - x)).max().orElse(1))
        .isLessThan(BILLIONTH);
    assertThat(QuickMath.log(1)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -800, Double.MIN_VALUE, Double.POSITIVE_INFINITY, Double.NaN})
  void extremesAreThoseOfTheJdk(double x) {
    assertThat(new double[] {QuickMath.exp(x), QuickMath.log(x)})
        .isEqualTo(new double[] {Math.exp(x), Math.log(x)});
  }
}
