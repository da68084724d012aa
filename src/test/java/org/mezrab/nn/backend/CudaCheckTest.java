package org.mezrab.nn.backend;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CudaCheckTest {
  private static final int NONE_FULL = -1;

  /**
   * A machine with GPUs.
   *
   * @param missing a library that does not load, or empty
   * @param full the number of a card that does not open
   */
  record Machine(boolean hasDriver, List<Card> cards, String missing, int full)
      implements CudaRuntime {
    static final Machine WORKING = new Machine(true, new Card(8, 6), "");

    Machine(boolean hasDriver, Card onlyCard, String missing) {
      this(hasDriver, List.of(onlyCard), missing, NONE_FULL);
    }

    @Override
    public void loadKernels() throws UnusableException {
      if (!missing.isEmpty()) {
        throw new UnusableException(missing + " is missing");
      }
    }

    @Override
    public void open(int card) throws UnusableException {
      if (card == full) {
        throw new UnusableException("out of memory");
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
    CudaRuntime.Card card = Machine.WORKING.cards().get(0);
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

  @Test
  void everyVisibleCardIsChecked() {
    CudaRuntime.Card good = new CudaRuntime.Card(8, 6);
    Machine oneTooNew = new Machine(true, List.of(good, new CudaRuntime.Card(9, 0)), "", NONE_FULL);
    assertThat(check(oneTooNew, true).lack().orElseThrow())
        .contains("GPU 1 has compute capability 9.0", "CUDA_VISIBLE_DEVICES");
    assertThat(
            check(new Machine(true, List.of(good, good, good), "", 2), true).lack().orElseThrow())
        .contains("GPU 2 does not open: out of memory", "CUDA_VISIBLE_DEVICES");
    assertThat(starts).isZero();
    assertThat(check(new Machine(true, List.of(good, good), "", NONE_FULL), true).lack()).isEmpty();
  }
}
