package org.mezrab.nn.ops;

import org.jspecify.annotations.Nullable;
import org.mezrab.nn.spec.BtcSpec;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarAdd;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarMultiplication;

/**
 * The masked multi-head attention of both blocks of a BTC layer. The products read each head where
 * it lies, so nothing is rearranged.
 */
final class Attention {
  private static final double MASKED = -1e30;
  private static final int QUERIES = 0;
  private static final int KEYS = 1;
  private static final int VALUES = 2;

  private final Program program;
  private final BtcSpec spec;
  private final Gates gates;
  private final INDArray qkv;
  private final INDArray context;
  private final long frames;
  private final long sequences;
  private final long headSize;

  /** [sequences, blocks, heads, queries, keys], before and after dropout. */
  private final INDArray probabilities;

  private final INDArray dropped;

  /** From activations of queries, keys and values side by side to those of the heads' outputs. */
  Attention(Program program, BtcSpec spec, Gates gates, INDArray qkv, INDArray context) {
    this.program = program;
    this.spec = spec;
    this.gates = gates;
    this.qkv = qkv;
    this.context = context;
    frames = qkv.size(0);
    sequences = qkv.size(1);
    headSize = spec.width() / spec.heads();
    probabilities = program.array(sequences, 2, spec.heads(), frames, frames);
    dropped = gates.drops() ? program.like(probabilities) : probabilities;
  }

  /** One of the parts that lie side by side, as [sequences × blocks, heads, frames, head size]. */
  private INDArray heads(INDArray x, int part) {
    INDArray allHeads = Views.shaped(x, frames, 2 * sequences, x.size(3) / headSize, headSize);
    return Views.part(allHeads, 2, (long) part * spec.heads(), spec.heads()).permute(1, 2, 0, 3);
  }

  private INDArray stack(INDArray scores) {
    return Views.shaped(scores, 2 * sequences, spec.heads(), frames, frames);
  }

  /** {@code real} is 1 for frames that are no padding: a column of frames × sequences. */
  void forward(@Nullable INDArray real, int site) {
    program.product(
        stack(probabilities),
        heads(qkv, QUERIES),
        Views.transposed(heads(qkv, KEYS)),
        spec.queryScale());
    INDArray bySequence =
        Views.shaped(probabilities, sequences, probabilities.length() / sequences);
    program.add(bySequence, bySequence, directionMask());
    if (real != null) {
      hidePadding(real);
    }
    INDArray byQuery = Views.vectors(probabilities);
    program.run(Program.named("softmax", byQuery, byQuery).addIntegerArguments(1).build());
    if (gates.drops()) {
      gates.draw(dropped, site);
      program.multiply(dropped, dropped, probabilities);
    }
    program.product(heads(context, 0), stack(dropped), heads(qkv, VALUES));
  }

  /** Hides later keys from the first block and earlier ones from the second, as one row. */
  private INDArray directionMask() {
    int square = (int) (frames * frames);
    double[] values = new double[2 * spec.heads() * square];
    for (int i = 0; i < values.length; i++) {
      long keyAfterQuery = i % frames - i % square / frames;
      boolean firstBlock = i < values.length / 2;
      values[i] = (firstBlock ? keyAfterQuery > 0 : keyAfterQuery < 0) ? MASKED : 0;
    }
    return program.constant(values, 1, values.length);
  }

  /** Padding is hidden from real frames only, so that every query keeps a key. */
  private void hidePadding(INDArray real) {
    INDArray bySequence = Views.transposed(Views.shaped(real, frames, sequences));
    INDArray keys = program.array(sequences, 1, frames);
    INDArray queries = program.array(sequences, 2L * spec.heads() * frames, 1);
    program.copy(Views.shaped(keys, sequences, frames), bySequence);
    program.multiply(
        Views.shaped(queries, sequences, 2L * spec.heads(), frames),
        program.filled(1, sequences, 2L * spec.heads(), frames),
        keys);
    program.run(new ScalarAdd(keys, null, keys, -1));
    program.run(new ScalarMultiplication(keys, null, keys, -MASKED));
    program.addProduct(
        Views.shaped(probabilities, sequences, queries.size(1), frames), queries, keys);
  }

  /** From the context's gradient to that of the queries, keys and values. Uses up the context. */
  void backward(INDArray contextGradient, INDArray qkvGradient) {
    INDArray dy = heads(contextGradient, 0);
    INDArray dScores = program.like(probabilities);
    program.product(heads(qkvGradient, VALUES), Views.transposed(stack(dropped)), dy);
    program.product(stack(dScores), dy, Views.transposed(heads(qkv, VALUES)));

    // The softmax's gradient is p × (dp − Σ p dp), and that sum is also a query's Σ y dy.
    INDArray sums = program.array(frames, 2 * sequences * spec.heads());
    INDArray sumsByQuery = program.array(sums.size(1), frames);
    program.multiply(context, context, contextGradient);
    program.sumRows(
        Views.shaped(sums, sums.length(), 1), Views.shaped(context, sums.length(), headSize));
    program.copy(sumsByQuery, Views.transposed(sums));
    program.multiply(dScores, dScores, dropped);
    INDArray byQuery = Views.vectors(probabilities);
    program.multiply(byQuery, byQuery, Views.shaped(sumsByQuery, sums.length(), 1));
    program.subtract(dScores, dScores, probabilities);

    program.product(
        heads(qkvGradient, QUERIES), stack(dScores), heads(qkv, KEYS), spec.queryScale());
    program.product(
        heads(qkvGradient, KEYS),
        Views.transposed(stack(dScores)),
        heads(qkv, QUERIES),
        spec.queryScale());
  }
}
