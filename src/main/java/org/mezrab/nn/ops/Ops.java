package org.mezrab.nn.ops;

import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.mezrab.nn.backend.Nd4jArrays;
import org.mezrab.nn.spec.NormSpec;
import org.nd4j.linalg.api.memory.MemoryWorkspace;
import org.nd4j.linalg.api.ndarray.INDArray;
import org.nd4j.linalg.factory.Nd4j;
import org.nd4j.linalg.indexing.NDArrayIndex;
import org.nd4j.linalg.ops.transforms.Transforms;

/**
 * The steps that passes are made of, each with its backward step. Arrays are [sequences, frames,
 * width] in C order.
 */
final class Ops {
  private Ops() {}

  /** A part of the last axis of a three-dimensional array, as a view. */
  static INDArray channels(INDArray x, long from, long count) {
    return x.get(NDArrayIndex.all(), NDArrayIndex.all(), NDArrayIndex.interval(from, from + count));
  }

  /** From [n, frames, parts × width] to [n × parts, frames, width]. */
  static INDArray split(INDArray x, int parts) {
    long width = x.size(2) / parts;
    return Nd4jArrays.packed(x)
        .reshape('c', x.size(0), x.size(1), parts, width)
        .permute(0, 2, 1, 3)
        .dup('c')
        .reshape('c', x.size(0) * parts, x.size(1), width);
  }

  /** The reverse of {@link #split}. */
  static INDArray join(INDArray x, int parts) {
    long count = x.size(0) / parts;
    return Nd4jArrays.packed(x)
        .reshape('c', count, parts, x.size(1), x.size(2))
        .permute(0, 2, 1, 3)
        .dup('c')
        .reshape('c', count, x.size(1), parts * x.size(2));
  }

  /** One row for each frame. */
  static INDArray rows(INDArray x) {
    return Nd4jArrays.packed(x).reshape('c', x.size(0) * x.size(1), x.size(2));
  }

  /** x · map. BLAS gives Fortran order, so the transposed product is taken, which is C order. */
  static INDArray project(INDArray x, INDArray map) {
    return Nd4jArrays.packed(Nd4j.gemm(map, rows(x), true, true).transpose())
        .reshape('c', x.size(0), x.size(1), map.size(1));
  }

  /** The gradient of a map from its input and its output's gradient. */
  static INDArray mapGradient(INDArray x, INDArray dy) {
    return Nd4jArrays.packed(Nd4j.gemm(rows(dy), rows(x), true, false).transpose());
  }

  static INDArray addBias(INDArray x, INDArray bias) {
    return rows(x).addiRowVector(bias).reshape('c', x.shape());
  }

  /** A linear map, whose input stays on the tape. */
  static INDArray linear(INDArray x, Tape tape, String name, boolean bias) {
    INDArray y = project(tape.push(x), tape.weight(name));
    return bias ? addBias(y, tape.weight(name + "Bias")) : y;
  }

  static INDArray linearBackward(INDArray dy, Tape tape, String name, boolean bias) {
    tape.setGradient(name, mapGradient(tape.pop(), dy));
    if (bias) {
      tape.setGradient(name + "Bias", rows(dy).sum(0));
    }
    return project(dy, tape.weight(name).transpose());
  }

  /** Puts each frame's neighbours beside it, so that a convolution becomes a linear map. */
  static INDArray unfold(INDArray x, int kernel) {
    if (kernel == 1) {
      return x;
    }
    INDArray wide = Nd4j.zeros(x.dataType(), x.size(0), x.size(1), kernel * x.size(2));
    forEachTap(wide, x, kernel, INDArray::assign);
    return wide;
  }

  static INDArray unfoldBackward(INDArray wide, int kernel) {
    if (kernel == 1) {
      return wide;
    }
    INDArray dx = Nd4j.zeros(wide.dataType(), wide.size(0), wide.size(1), wide.size(2) / kernel);
    forEachTap(wide, dx, kernel, (tap, frames) -> frames.addi(tap));
    return dx;
  }

  private static void forEachTap(
      INDArray wide, INDArray x, int kernel, BiConsumer<INDArray, INDArray> action) {
    for (int tap = 0; tap < kernel; tap++) {
      int shift = tap - kernel / 2;
      long from = Math.max(0, -shift);
      long to = Math.min(x.size(1), x.size(1) - shift);
      if (from < to) {
        action.accept(
            wide.get(
                NDArrayIndex.all(),
                NDArrayIndex.interval(from, to),
                NDArrayIndex.interval(tap * x.size(2), (tap + 1) * x.size(2))),
            x.get(
                NDArrayIndex.all(),
                NDArrayIndex.interval(from + shift, to + shift),
                NDArrayIndex.all()));
      }
    }
  }

  static INDArray relu(INDArray x, Tape tape) {
    return tape.push(Transforms.relu(x, true));
  }

  static INDArray reluBackward(INDArray dy, Tape tape) {
    return dy.mul(Transforms.sign(tape.pop(), true));
  }

  static INDArray norm(INDArray x, Tape tape, String name) {
    INDArray rows = rows(x);
    INDArray centred = rows.subColumnVector(rows.mean(true, 1));
    INDArray deviation =
        tape.push(Transforms.sqrt(centred.mul(centred).sum(true, 1).divi(x.size(2) - 1), false));
    INDArray unit = tape.push(centred.diviColumnVector(deviation.add(NormSpec.EPSILON)));
    return unit.mulRowVector(tape.weight(name))
        .addiRowVector(tape.weight(name + "Bias"))
        .reshape('c', x.shape());
  }

  static INDArray normBackward(INDArray dy, Tape tape, String name) {
    INDArray unit = tape.pop();
    INDArray deviation = tape.pop();
    INDArray rows = rows(dy);
    tape.setGradient(name, rows.mul(unit).sum(0));
    tape.setGradient(name + "Bias", rows.sum(0));
    INDArray scaled = rows.mulRowVector(tape.weight(name));
    INDArray along = scaled.mul(unit).sum(true, 1).divi(deviation.mul(dy.size(2) - 1).addi(1e-20));
    INDArray direct =
        scaled
            .subColumnVector(scaled.mean(true, 1))
            .diviColumnVector(deviation.add(NormSpec.EPSILON));
    return direct.subi(unit.mulColumnVector(along)).reshape('c', dy.shape());
  }

  /** The softmax of each row of a matrix. */
  static INDArray softmax(INDArray x) {
    return Transforms.softmax(Nd4jArrays.packed(x), true);
  }

  /** The logarithm of the sum of exponentials of each row, as a column. */
  static INDArray logSumExp(INDArray x) {
    INDArray largest = x.max(true, 1);
    return Transforms.log(Transforms.exp(x.subColumnVector(largest), false).sum(true, 1), false)
        .addi(largest);
  }

  /** Builds an array that outlives the current workspace. */
  static INDArray lasting(Supplier<INDArray> maker) {
    MemoryWorkspace outside = Nd4j.getMemoryManager().scopeOutOfWorkspaces();
    try {
      return maker.get();
    } finally {
      outside.close();
    }
  }
}
