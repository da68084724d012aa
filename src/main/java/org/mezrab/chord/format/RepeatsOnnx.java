package org.mezrab.chord.format;

import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.chord.model.Repeats;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.OnnxGraph.Attribute;
import org.mezrab.nn.onnx.Tensor;

/** {@link Repeats} as ONNX operators. */
final class RepeatsOnnx {
  private static final int SPAN = 2 * Repeats.CONTEXT + 1;

  private RepeatsOnnx() {}

  /** From [batch, frames, outputs] to the same. */
  static Tensor average(Tensor probabilities, int outputs, double weight) {
    OnnxGraph g = probabilities.graph();
    Tensor frames = probabilities.size(1);
    Tensor sections = frames.plus(Repeats.SECTION - 1).over(Repeats.SECTION);
    Tensor length = frames.plus(sections).minus(1).over(sections);
    // The last section lacks fewer frames than there are sections. Zeros resemble nothing.
    Tensor filler = probabilities.first(1, sections).times(0);
    Tensor bySection =
        Tensor.concat(1, List.of(probabilities, filler))
            .first(1, sections.times(length))
            .reshape(List.of(g.sizes(-1), length, g.sizes(outputs)));
    Tensor shares = matches(similarities(bySection)).times(weight);
    Tensor averaged = bySection.plus(shares.dot(bySection)).over(shares.sum(2).plus(1));
    return averaged.reshape(List.of(probabilities.size(0), g.sizes(-1, outputs))).first(1, frames);
  }

  /**
   * The mean cosine along each diagonal is the product of two frames' contexts: [sections, frames,
   * frames].
   */
  private static Tensor similarities(Tensor probabilities) {
    Tensor profiles = probabilities.slice(2, -Repeats.PITCH_CLASSES, OnnxGraph.END);
    Tensor unit = profiles.over(profiles.times(profiles).sum(2).plus(1e-12).apply("Sqrt"));
    Tensor contexts =
        Tensor.concat(
            2,
            IntStream.rangeClosed(-Repeats.CONTEXT, Repeats.CONTEXT)
                .mapToObj(lag -> unit.shifted(3, 1, lag))
                .toList());
    return contexts.over(SPAN).dot(contexts.transpose(0, 2, 1));
  }

  /** From 0 at the threshold to 1 for an exact repeat, at the peaks of each row. */
  private static Tensor matches(Tensor similarities) {
    Tensor nearby =
        similarities.apply(
            "MaxPool",
            List.of(
                Attribute.list("kernel_shape", 2 * Repeats.APART + 1),
                Attribute.list("pads", Repeats.APART, Repeats.APART)));
    Tensor places = similarities.indices(1).cast(ElementType.FLOAT);
    Tensor apart = places.minus(places.withAxis(1)).abs().isAbove(Repeats.APART);
    Tensor excess = similarities.minus(Repeats.THRESHOLD).max(0).over(1 - Repeats.THRESHOLD);
    return excess.where(similarities.isBelow(nearby).not().and(apart));
  }
}
