package org.mezrab.nn.ops;

import org.mezrab.nn.spec.BtcSpec;
import org.nd4j.linalg.api.ndarray.INDArray;

/** The BTC layer in ND4J operations, each of which serves both blocks. */
final class BtcOps {
  private static final int BLOCKS = 2;

  // The places of a block's dropouts, numbered as in the CPU helper.
  private static final int ATTENTION_SITE = 0;
  private static final int ATTENDED_SITE = 1;
  private static final int HIDDEN_SITE = 2;
  private static final int BRANCH_SITE = 3;
  private static final int OUTPUT_SITE = 4;

  private final BtcSpec spec;
  private final Layout layout;
  private final Program program;
  private final Gates gates;

  /** The residual stream of both blocks. In the backward pass it holds its own gradient. */
  private final INDArray trunk;

  private final INDArray scratch;

  private BtcOps(BtcSpec spec, Layout layout) {
    this.spec = spec;
    this.layout = layout;
    program = layout.program();
    gates = layout.gates(spec.dropout());
    trunk = layout.activations(BLOCKS, spec.width());
    scratch = program.like(trunk);
  }

  static Written write(BtcSpec spec, Layout layout) {
    return new BtcOps(spec, layout).layer();
  }

  private Written layer() {
    INDArray x = layout.input();
    program.copy(Views.part(trunk, 2, 0, 1), x);
    program.copy(Views.part(trunk, 2, 1, 1), x);
    Runnable attentionBackward = addAttention();
    Gates.Gate attended = gates.dropout(trunk, ATTENDED_SITE);
    Runnable convolutionsBackward = addConvolutions();
    Gates.Gate finished = gates.dropout(trunk, OUTPUT_SITE);
    INDArray sideBySide =
        Views.shaped(trunk, x.size(0), x.size(1), 1, (long) BLOCKS * spec.width());
    Linear merge =
        new Linear(program, sideBySide, layout.weight("merge"), layout.weight("mergeBias"));
    INDArray y = program.like(x);
    merge.forward(y);

    return new Written(
        y,
        gradient -> {
          merge.backward(gradient, sideBySide);
          finished.backward(trunk);
          convolutionsBackward.run();
          attended.backward(trunk);
          attentionBackward.run();
          program.copy(x, Views.part(trunk, 2, 0, 1));
          program.copy(gradient, Views.part(trunk, 2, 1, 1));
          program.add(x, x, gradient);
          return x;
        });
  }

  /** Adds the attention branch to the trunk. The result writes its backward operations. */
  private Runnable addAttention() {
    INDArray normed = program.like(trunk);
    INDArray qkv = layout.activations(BLOCKS, 3L * spec.width());
    INDArray context = program.like(trunk);
    LayerNorm norm = norm("Norm1");
    Linear project = new Linear(program, normed, weight("Qkv"), null);
    Attention attention = new Attention(program, spec, gates, qkv, context);
    Linear out = new Linear(program, context, weight("Out"), null);
    norm.forward(trunk, normed);
    project.forward(qkv);
    attention.forward(layout.real(), ATTENTION_SITE);
    out.addTo(trunk);

    return () -> {
      INDArray qkvGradient = program.like(qkv);
      out.backward(trunk, scratch);
      attention.backward(scratch, qkvGradient);
      project.backward(qkvGradient, normed);
      norm.backward(normed, scratch);
      program.add(trunk, trunk, normed);
    };
  }

  /** Adds the two convolutions' branch to the trunk. The result writes its backward operations. */
  private Runnable addConvolutions() {
    INDArray normed = program.like(trunk);
    INDArray hidden = layout.activations(BLOCKS, spec.filter());
    INDArray branch = program.like(trunk);
    LayerNorm norm = norm("Norm2");
    Linear first = new Linear(program, normed, weight("Conv1"), weight("Conv1Bias"));
    Linear second = new Linear(program, hidden, weight("Conv2"), weight("Conv2Bias"));
    norm.forward(trunk, normed);
    layout.clearPadding(normed);
    first.forward(hidden);
    Gates.Gate firstGate =
        gates.reluAndDropout(
            hidden, HIDDEN_SITE, hidden.equalShapes(scratch) ? scratch : program.like(hidden));
    layout.clearPadding(hidden);
    second.forward(branch);
    Gates.Gate secondGate = gates.reluAndDropout(branch, BRANCH_SITE, scratch);
    program.add(trunk, trunk, branch);

    return () -> {
      program.copy(branch, trunk);
      secondGate.backward(branch);
      second.backward(branch, hidden);
      layout.clearPadding(hidden);
      firstGate.backward(hidden);
      first.backward(hidden, normed);
      layout.clearPadding(normed);
      norm.backward(normed, scratch);
      program.add(trunk, trunk, normed);
    };
  }

  private LayerNorm norm(String name) {
    INDArray unit = layout.geometry().training() ? program.like(trunk) : scratch;
    return new LayerNorm(program, weight(name), weight(name + "Bias"), unit);
  }

  /** The arrays of this name in both blocks. */
  private Weight weight(String name) {
    return layout.weight(BtcSpec.BLOCKS.get(0) + name, BLOCKS, spec.offset("merge") / BLOCKS);
  }
}
