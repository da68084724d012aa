package org.mezrab.train;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.mezrab.io.Archive;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scoring;

class RememberingEvaluatorTest {
  private static final Scoring SCORING = Scoring.ofMeans("test", List.of("score"), Set.of());
  private static final List<LayerSpec> LAYERS = List.of(new NormSpec(1, 2), new HingeSpec(2, 1));

  private final List<Float> heard = new ArrayList<>();
  private final Evaluator<Knob> evaluator = new RememberingEvaluator<>(new ByFirstWeight());

  private record Knob(int value) {}

  /** Scores a model by its first weight, and notes each one that it runs. */
  private final class ByFirstWeight implements Evaluator<Knob> {
    @Override
    public Answers<Knob> answers(Model<Knob> model) {
      float weight = model.network().weights()[0];
      heard.add(weight);
      Function<Knob, FileScores> song =
          knob -> new FileScores("song", 1, Map.of("score", (double) weight), Map.of(), List.of());
      return Answers.of(model.settings(), List.of(song), SCORING::total);
    }

    @Override
    public Model<Knob> enrol(Model<Knob> model) {
      return model.withData(new Archive());
    }
  }

  private static Model<Knob> model(float weight) {
    float[] weights = new float[(int) Network.size(LAYERS)];
    Arrays.fill(weights, weight);
    return Model.of(new Network(LAYERS, weights), List.of("a", "b"), new Knob(0));
  }

  @Test
  void onlyTheBestEpochIsNotRunAgain() {
    List.of(0.25f, 0.75f, 0.5f).forEach(weight -> evaluator.score(model(weight)));
    heard.clear();

    assertThat(evaluator.answers(model(0.75f)).scores().apply(new Knob(0)).score()).isEqualTo(0.75);
    evaluator.answers(model(0.5f));
    assertThat(heard).containsExactly(0.5f);
  }

  @Test
  void modelWithOtherSettingsOrEnrolledRecordingsIsRunAgain() {
    Model<Knob> model = model(0.5f);
    evaluator.score(model);

    evaluator.answers(model.withSettings(new Knob(1)));
    evaluator.answers(evaluator.enrol(model));
    assertThat(heard).hasSize(3);
  }
}
