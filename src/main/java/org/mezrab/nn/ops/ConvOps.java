package org.mezrab.nn.ops;

import org.mezrab.nn.spec.ConvSpec;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.impl.scalar.ScalarReverseSubtraction;
import org.nd4j.linalg.api.ops.impl.scalar.Step;

/**
 * The convolution over time and pitch in ND4J operations. What the taps read is copied side by
 * side, so that the layer is one matrix product with a row for each position of each frame. The
 * frames of all sequences are counted together.
 */
final class ConvOps {
  private final ConvSpec spec;
  private final Layout layout;
  private final Program program;
  private final long frames;

  /** The input, [frames, bins, channels]. */
  private final INDArray x;

  /** What the taps read, [time, sequences, positions, taps × span]. */
  private final INDArray gathered;

  private final INDArray maxima;

  /** What the maxima and the bias add to each filter, and then the summaries. */
  private final INDArray offsets;

  /** The output without its summaries, [frames, positions, filters]. */
  private final INDArray y;

  private final Linear map;
  private final Linear pool;

  private ConvOps(ConvSpec spec, Layout layout) {
    this.spec = spec;
    this.layout = layout;
    program = layout.program();
    INDArray input = layout.input();
    frames = input.size(0) * input.size(1);
    x = Views.shaped(input, frames, spec.bins(), spec.channels());
    long depth = (long) spec.taps().size() * spec.span();
    gathered = program.array(input.size(0), input.size(1), spec.positions(), depth);
    maxima = layout.activations(1, spec.channels());
    offsets = layout.activations(1, (long) spec.filters() + spec.summaries());
    y = program.array(frames, spec.positions(), spec.filters());
    map = new Linear(program, byPosition(gathered), layout.weight("map"), null);
    pool = new Linear(program, maxima, layout.weight("pool"), layout.weight("poolBias"));
  }

  static Written write(ConvSpec spec, Layout layout) {
    return new ConvOps(spec, layout).forward();
  }

  private Written forward() {
    INDArray padded = newGrid();
    program.copy(inside(padded), inputByFrame());
    for (int tap = 0; tap < spec.taps().size(); tap++) {
      program.copy(gathered(tap), under(tap, padded));
    }
    map.forward(byPosition(y));
    overPitch("reduce_max", maxima, x);
    pool.forward(offsets);
    INDArray perFilter = program.array(frames, 1, spec.filters());
    program.copy(Views.vectors(perFilter), filterColumns(offsets));
    program.add(y, y, perFilter);
    Gates.Gate relu =
        spec.finish() == ConvSpec.Finish.LINEAR ? Gates.Gate.OPEN : layout.gates(0).relu(y);
    if (spec.finish() == ConvSpec.Finish.RESIDUAL) {
      program.add(y, y, x);
    }
    INDArray output = layout.activations(1, spec.outputs());
    program.copy(positionColumns(output), Views.shaped(y, frames, y.length() / frames));
    if (spec.summaries() > 0) {
      program.copy(summaryColumns(output), summaryColumns(offsets));
    }
    return new Written(output, gradient -> backward(gradient, relu, perFilter));
  }

  private INDArray backward(INDArray gradient, Gates.Gate relu, INDArray perFilter) {
    program.copy(Views.shaped(y, frames, y.length() / frames), positionColumns(gradient));
    relu.backward(y);
    overPitch("reduce_sum", perFilter, y);
    program.copy(filterColumns(offsets), Views.vectors(perFilter));
    if (spec.summaries() > 0) {
      program.copy(summaryColumns(offsets), summaryColumns(gradient));
    }
    INDArray throughMaxima = throughMaxima();
    map.backward(byPosition(y), byPosition(gathered));
    INDArray sums = newGrid();
    program.copy(sums, newGrid());
    for (int tap = 0; tap < spec.taps().size(); tap++) {
      program.add(under(tap, sums), under(tap, sums), gathered(tap));
    }
    program.copy(inputByFrame(), inside(sums));
    program.add(x, x, throughMaxima);
    if (spec.finish() == ConvSpec.Finish.RESIDUAL) {
      program.add(layout.input(), layout.input(), gradient);
    }
    return layout.input();
  }

  /** The input's gradient by way of the maxima. Values that tie share it equally. */
  private INDArray throughMaxima() {
    INDArray reaching = program.like(x);
    program.subtract(reaching, Views.shaped(maxima, frames, 1, spec.channels()), x);
    program.run(new Step(reaching, reaching, 0));
    program.run(new ScalarReverseSubtraction(reaching, null, reaching, 1));
    INDArray ties = program.like(maxima);
    overPitch("reduce_sum", ties, reaching);
    pool.backward(offsets, maxima);
    program.divide(maxima, maxima, ties);
    program.multiply(reaching, reaching, Views.shaped(maxima, frames, 1, spec.channels()));
    return reaching;
  }

  private void overPitch(String reduction, INDArray result, INDArray values) {
    program.run(
        Program.named(reduction, Views.vectors(result), values).addIntegerArguments(1).build());
  }

  /** Room for an input within the zeros that the taps may reach, [time, sequences, values]. */
  private INDArray newGrid() {
    long bins = (long) spec.binsBelow() + spec.bins() + spec.binsAbove();
    return program.array(
        gathered.size(0) + 2L * spec.reach(), gathered.size(1), bins * spec.channels());
  }

  private INDArray inputByFrame() {
    return Views.shaped(layout.input(), gathered.size(0), gathered.size(1), spec.inputs());
  }

  private INDArray inside(INDArray grid) {
    return window(grid, new ConvSpec.Tap(0, 0), spec.inputs());
  }

  /** What a tap reads, [time, sequences, positions, span]. */
  private INDArray under(int tap, INDArray grid) {
    INDArray window = window(grid, spec.taps().get(tap), (long) spec.positions() * spec.span());
    return Views.shaped(window, window.size(0), window.size(1), spec.positions(), spec.span());
  }

  private INDArray window(INDArray grid, ConvSpec.Tap start, long values) {
    INDArray times = Views.part(grid, 0, (long) spec.reach() + start.frames(), gathered.size(0));
    return Views.part(times, 2, ((long) spec.binsBelow() + start.bins()) * spec.channels(), values);
  }

  private INDArray gathered(int tap) {
    return Views.part(gathered, 3, (long) tap * spec.span(), spec.span());
  }

  /** An array as activations in which every position counts as a sequence. */
  private INDArray byPosition(INDArray values) {
    return Views.shaped(values, frames, spec.positions(), 1, values.size(-1));
  }

  private INDArray positionColumns(INDArray activations) {
    return Views.part(Views.rows(activations), 1, 0, (long) spec.positions() * spec.filters());
  }

  private INDArray filterColumns(INDArray activations) {
    return Views.part(Views.rows(activations), 1, 0, spec.filters());
  }

  private INDArray summaryColumns(INDArray activations) {
    return Views.part(
        Views.rows(activations), 1, activations.size(3) - spec.summaries(), spec.summaries());
  }
}
