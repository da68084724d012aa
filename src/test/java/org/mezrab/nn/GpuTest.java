package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.model.Bundle;
import org.mezrab.nn.backend.Backend;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.LossSpec;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Compares a GPU with the CPU helpers, wherever there is one: {@code mvn -Pcuda test -Dgroups=gpu}.
 */
@Tag("gpu")
class GpuTest {
  @ParameterizedTest
  @ValueSource(strings = {"chords", "dastgah", "onsets"})
  void outputsAndGradientsEqualTheCpus(String task) {
    assumeTrue(Backend.usesCuda(), () -> Backend.whatCudaLacks().orElse("the CPU was chosen"));
    for (LayerSpec spec : Bundle.shipped(task).network().layers()) {
      if (!(spec instanceof LossSpec)) {
        HelperEqualsOpsTest.compare(spec, new SeededRandom(1));
      }
    }
    DeviceComparison steps = DeviceComparison.of(Bundle.shipped(task).network().layers());
    assertThat(steps).matches(DeviceComparison::agrees);
    assertThat(Nd4j.getBackend().getClass().getSimpleName()).isEqualTo("JCublasBackend");
  }
}
