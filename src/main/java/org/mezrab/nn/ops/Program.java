package org.mezrab.nn.ops;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongConsumer;
import org.nd4j.linalg.api.buffer.DataType;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.api.ops.DynamicCustomOp;
import org.nd4j.linalg.api.ops.Op;
import org.nd4j.linalg.api.ops.OpContext;
import org.nd4j.linalg.api.ops.impl.transforms.any.Assign;
import org.nd4j.linalg.factory.Nd4j;

/**
 * Arrays, and a list of ND4J operations on them that is written once and run many times. A run
 * makes no array, view or scalar, each of which would cost a GPU an allocation or a copy. The
 * methods that name an operation only add it to the list. The result always comes first, and may be
 * one of the operands.
 */
final class Program implements AutoCloseable {
  private final DataType type;
  private final List<INDArray> arrays = new ArrayList<>();
  private List<LongConsumer> steps = new ArrayList<>();

  Program(DataType type) {
    this.type = type;
  }

  /** Ends the list. Calling the result with a seed runs its operations. */
  LongConsumer finish() {
    List<LongConsumer> finished = steps;
    steps = new ArrayList<>();
    return seed -> finished.forEach(step -> step.accept(seed));
  }

  /** Zeros in C order, which last until this is closed. */
  INDArray array(long... shape) {
    return own(Nd4j.create(type, shape, 'c'));
  }

  INDArray like(INDArray other) {
    return array(other.shape());
  }

  INDArray filled(double value, long... shape) {
    return array(shape).assign(value);
  }

  INDArray constant(double[] values, long... shape) {
    return own(Nd4j.create(values, shape, type));
  }

  /** Indices for {@link #gather}. */
  INDArray indices(int[] values) {
    return own(Nd4j.create(values, new long[] {values.length, 1}, DataType.INT32));
  }

  private INDArray own(INDArray array) {
    arrays.add(array);
    return array;
  }

  /** A step that is given the seed of the run. */
  void seeded(LongConsumer step) {
    steps.add(step);
  }

  void run(Op op) {
    steps.add(seed -> Nd4j.exec(op));
  }

  void run(DynamicCustomOp op) {
    OpContext context = Nd4j.getExecutioner().buildContext();
    context.setInputArrays(op.inputArguments());
    context.setOutputArrays(op.outputArguments());
    context.setIArguments(op.iArgs());
    context.setTArguments(op.tArgs());
    steps.add(seed -> Nd4j.exec(op, context));
  }

  /** An operation by ND4J's name for it. */
  static DynamicCustomOp.DynamicCustomOpsBuilder named(
      String name, INDArray result, INDArray... operands) {
    return DynamicCustomOp.builder(name).addInputs(operands).addOutputs(result);
  }

  /** The one operation here that is fast on views with gaps. */
  void copy(INDArray result, INDArray source) {
    run(new Assign(source, result));
  }

  // In these four, b may also be one row or one column of a matrix.

  void add(INDArray result, INDArray a, INDArray b) {
    run(named("add", result, a, b).build());
  }

  void subtract(INDArray result, INDArray a, INDArray b) {
    run(named("subtract", result, a, b).build());
  }

  void multiply(INDArray result, INDArray a, INDArray b) {
    run(named("multiply", result, a, b).build());
  }

  void divide(INDArray result, INDArray a, INDArray b) {
    run(named("divide", result, a, b).build());
  }

  /** Picks from a vector. On a CPU, ND4J's plain "gather" takes fifty times as long. */
  void gather(INDArray result, INDArray vector, INDArray indices) {
    run(named("gather_nd", Views.shaped(result, result.length()), vector, indices).build());
  }

  /** result = a · b, for matrices or equal stacks of them. */
  void product(INDArray result, INDArray a, INDArray b) {
    product(result, a, b, 1);
  }

  /** result = factor × a · b. */
  void product(INDArray result, INDArray a, INDArray b, double factor) {
    run(new Product(result, a, b, factor, false).operation(this));
  }

  /** result += a · b. */
  void addProduct(INDArray result, INDArray a, INDArray b) {
    run(new Product(result, a, b, 1, true).operation(this));
  }

  /** The sum of each row of a matrix, as a column. */
  void sumRows(INDArray result, INDArray matrix) {
    product(result, matrix, filled(1, matrix.size(1), 1));
  }

  /** For each block, the sum of activations over frames and sequences: [blocks, 1, width]. */
  void sumFrames(INDArray result, INDArray x) {
    product(result, filled(1, x.size(2), 1, x.size(0) * x.size(1)), Views.byBlock(x));
  }

  /** Frees the arrays at once. */
  @Override
  public void close() {
    arrays.forEach(INDArray::close);
  }
}
