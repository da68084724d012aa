package org.mezrab.nn.backend;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CudaCheckTest {
  /** A machine with one GPU. {@code missing} names a library that does not load, or is empty. */
  record Machine(boolean hasDriver, Card firstCard, String missing) implements CudaRuntime {
    static final Machine WORKING = new Machine(true, new Card(8, 6), "");

    @Override
    public void loadKernels() throws UnusableException {
      if (!missing.isEmpty()) {
        throw new UnusableException(missing + " is missing");
      }
    }
  }

  private int starts;

  private CudaCheck check(Machine machine, boolean nd4jTakesTheGpu) {
    return new CudaCheck(
        machine,
        () -> {
          starts++;
          return nd4jTakesTheGpu;
        });
  }

  @ParameterizedTest
  @CsvSource({"3,7", "6,1", "8,0", "8,9"})
  void cardWithKernelsIsUsedAndNd4jStartsOnce(int major, int minor) {
    CudaCheck check = check(new Machine(true, new CudaRuntime.Card(major, minor), ""), true);
    assertThat(check.lack()).isEmpty();
    assertThat(check.lack()).isEmpty();
    assertThat(starts).isOne();
  }

  @ParameterizedTest
  @CsvSource({"3,5", "9,0", "12,0"})
  void otherCardIsNamedBeforeNd4jStarts(int major, int minor) {
    assertThat(
            check(new Machine(true, new CudaRuntime.Card(major, minor), ""), true)
                .lack()
                .orElseThrow())
        .contains("compute capability " + major + "." + minor, "3.7 to 8.x");
    assertThat(starts).isZero();
  }

  @Test
  void missingDriverOrLibraryIsNamedBeforeNd4jStarts() {
    CudaRuntime.Card card = Machine.WORKING.firstCard();
    assertThat(check(new Machine(false, card, ""), true).lack())
        .hasValue("no NVIDIA driver was found");
    assertThat(check(new Machine(true, card, "libcublas"), true).lack())
        .hasValue("libcublas is missing");
    assertThat(starts).isZero();
  }

  @Test
  void backendThatNd4jLoadedHasTheLastWord() {
    assertThat(check(Machine.WORKING, false).lack().orElseThrow()).contains("CPU backend");
  }
}
