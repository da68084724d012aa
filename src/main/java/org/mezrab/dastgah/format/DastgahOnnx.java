package org.mezrab.dastgah.format;

import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.NetworkOnnx;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;

/**
 * The way from a pitch track to the probabilities of its modes as ONNX operators, as {@link
 * DastgahModel} judges one passage.
 */
public final class DastgahOnnx {
  private static final String CANDIDATES = Integer.toString(TonicCandidates.COUNT);

  private DastgahOnnx() {}

  /**
   * From one track, [1, frames] in Hz every 10 ms, to the scores, the probabilities and the tonics.
   */
  public static OnnxGraph graph(Model<DastgahSettings> model) {
    OnnxGraph g = new OnnxGraph();
    Tensor hz =
        Tensor.floats(g, g.input("pitch", "1", "frames")).withoutAxis(0).cast(ElementType.DOUBLE);
    Tensor keys =
        hz.max(1).over(440).apply("Log").times(12).over(Math.log(2)).plus(69).where(hz.isAbove(0));
    // A track keeps its keys as floats.
    CandidatesOnnx melody =
        new CandidatesOnnx(keys.cast(ElementType.FLOAT).cast(ElementType.DOUBLE));
    Tensor features =
        melody.features(model.settings().features()).cast(ElementType.FLOAT).withAxis(0);
    Tensor scores =
        Tensor.floats(
            g, NetworkOnnx.add(g, model.network(), features.name(), TonicCandidates.COUNT));
    String classes = Integer.toString(model.labels().size());
    g.output(scores, "scores", "1", CANDIDATES, classes);

    Tensor joint = joint(scores.withoutAxis(0).cast(ElementType.DOUBLE), melody, model);
    Tensor probabilities = joint.sum(0).where(melody.isEnough());
    g.output(probabilities.cast(ElementType.FLOAT), "probabilities", "1", classes);
    Tensor tonics = melody.origin().plus(joint.argmax(0).cast(ElementType.DOUBLE).over(2));
    g.output(
        tonics.minus(tonics.over(12).floor().times(12)).cast(ElementType.FLOAT),
        "tonics",
        "1",
        classes);
    return g;
  }

  /**
   * The probability of each pair of candidate and class, with the families balanced and the scales
   * held against it.
   */
  private static Tensor joint(Tensor scores, CandidatesOnnx melody, Model<DastgahSettings> model) {
    OnnxGraph g = scores.graph();
    Classes classes = Classes.of(model);
    int size = classes.labels().size();
    DecodingRules rules = model.settings().rules();
    ScaleFitOnnx fit = new ScaleFitOnnx(melody.melodicTime(), classes.modes(), rules.scale());
    double[] familySizes = classes.familySizes();
    Tensor balance =
        melody
            .noteCount()
            .over(-rules.shortPhrase())
            .apply("Exp")
            .plus(1)
            .times(rules.familyBalance());
    Tensor logits =
        scores
            .over(model.settings().temperature())
            .minus(balance.times(g.constant(ElementType.DOUBLE, label -> familySizes[label], size)))
            .minus(fit.costs().times(rules.scaleWeight()));
    Tensor fitted = softmax(logits);
    Tensor penalised = softmax(logits.minus(fit.shahedCosts().times(rules.scaleWeight())));
    // The shahed only shares a dastgah's total out among it and its avazes.
    int[] parents = classes.parents();
    Tensor related =
        g.matrix(
            ElementType.DOUBLE,
            size,
            size,
            (a, b) -> a.equals(b) || (parents[a] >= 0 && parents[a] == parents[b]) ? 1 : 0);
    return penalised
        .times(fitted.sum(0).dot(related))
        .over(penalised.sum(0).dot(related).plus(PitchOnnx.TINY));
  }

  private static Tensor softmax(Tensor logits) {
    Tensor weights = logits.minus(logits.largest(0, 1)).apply("Exp");
    return weights.over(weights.sum(0, 1));
  }
}
