package org.mezrab.nn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.deeplearning4j.nn.multilayer.MultiLayerNetwork;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.chord.model.ModelConfig;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.nn.backend.Nd4jArrays;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.learning.config.Adam;

/** The fused Adam must be DL4J's, or a run saved under one could not go on under the other. */
class OptimiserTest {
  private static final double DECAY = 0.5;

  @ParameterizedTest
  @CsvSource({"ROOTED,8,0", "ROOTED,8,2", "BTC,256,0", "BTC,256,1"})
  void takesTheStepsThatDl4jTakes(ModelConfig.Kind kind, int width, int frozen) {
    ModelConfig sizes =
        new ModelConfig(kind, ModelConfig.Classes.MAJMIN, false, 1, width, 2, width, 2, 0.1);
    Network network = Network.initial(sizes.build(Vocabulary.MAJOR_MINOR), 1);
    SeededRandom random = new SeededRandom(1);
    float[] features = new float[2 * 9 * network.inputs()];
    IntStream.range(0, features.length).forEach(i -> features[i] = random.noise());
    float[] labels = new float[2 * 9 * 25];
    IntStream.range(0, 2 * 9).forEach(frame -> labels[frame * 25 + frame] = 1);
    DataSet batch =
        new DataSet(
            Nd4jArrays.of(features, 2, 9, network.inputs()), Nd4jArrays.of(labels, 2, 9, 25));
    MultiLayerNetwork ours =
        network.open(new Adam(0.001, 0.9, 0.98, 1e-3), DECAY, frozen, 1, DataType.FLOAT);
    MultiLayerNetwork theirs =
        network.open(new Adam(0.001, 0.9, 0.98, 1e-3), DECAY, frozen, 1, DataType.FLOAT);
    Optimiser optimiser = new Optimiser(ours, network.layers(), frozen);

    for (int step = 0; step < 3; step++) {
      theirs.fit(batch);
      assertThat(optimiser.fit(batch)).isCloseTo(theirs.score(), within(1e-4));
    }

    assertThat(Nd4jArrays.floats(ours.params())).isNotEqualTo(network.weights());
    assertThat(ours.params().sub(theirs.params()).amaxNumber().doubleValue()).isLessThan(2e-5);
    INDArray state = ours.getUpdater().getStateViewArray();
    assertThat(state.sub(theirs.getUpdater().getStateViewArray()).amaxNumber().doubleValue())
        .isLessThan(1e-5);
  }
}
