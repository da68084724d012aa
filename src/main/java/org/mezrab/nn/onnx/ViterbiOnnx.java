package org.mezrab.nn.onnx;

import java.util.List;

/** {@link org.mezrab.dsp.Viterbi} as ONNX operators, with time on the first axis. */
public final class ViterbiOnnx {
  /** A frame is [batch, states]. */
  private static final int RANK = 2;

  private ViterbiOnnx() {}

  /**
   * The best state of each frame, [frames, batch, 1].
   *
   * @param scores [frames, batch, states]
   * @param changeCosts what a change into each frame costs, [frames, batch, 1]
   */
  public static Tensor path(Tensor scores, Tensor changeCosts) {
    Tensor everyState = scores.indices(2).withAxis(0);
    Loops.Step forwards =
        Loops.scan(
            RANK,
            List.of(scores.at(0, 0).times(0), everyState),
            List.of(scores, changeCosts.times(-1)),
            Loops.Direction.FORWARDS,
            (state, frame) -> {
              // Measured from the leader, the totals stay small enough for floats.
              Tensor totals = state.get(0).minus(state.get(0).largest(1));
              Tensor states = state.get(1);
              Tensor arrival = frame.get(1);
              Tensor origins = totals.argmax(1).where(totals.isBelow(arrival), states);
              return new Loops.Step(
                  List.of(totals.max(arrival).plus(frame.get(0)), states), origins);
            });
    return Loops.scan(
            RANK,
            List.of(forwards.state().get(0).argmax(1)),
            List.of(forwards.output()),
            Loops.Direction.BACKWARDS,
            (state, frame) ->
                new Loops.Step(List.of(frame.get(0).pick(state.get(0))), state.get(0)))
        .output();
  }

  /** 1 where a path stays in the state of the frame before, and else 0. */
  public static Tensor stays(Tensor path) {
    Tensor fromOne = path.cast(ElementType.FLOAT).plus(1);
    return fromOne.isEqualTo(fromOne.shifted(3, 0, -1)).cast(ElementType.FLOAT);
  }

  /** At each frame, the mean of some values over the stretch of the path that it lies in. */
  public static Tensor meanOverStretches(Tensor values, Tensor path) {
    Tensor withCounts = Tensor.concat(2, List.of(values, values.times(0).plus(1)));
    Tensor stays = stays(path);
    Tensor upToHere = runningSums(withCounts, stays, Loops.Direction.FORWARDS);
    Tensor fromHere = runningSums(withCounts, stays.shifted(3, 0, 1), Loops.Direction.BACKWARDS);
    Tensor totals = upToHere.plus(fromHere).minus(withCounts);
    return totals.slice(2, 0, 1).over(totals.slice(2, 1, 2));
  }

  /** Sums that start afresh wherever {@code carried} is 0. */
  private static Tensor runningSums(Tensor values, Tensor carried, Loops.Direction direction) {
    return Loops.scan(
            RANK,
            List.of(values.at(0, 0).times(0)),
            List.of(values, carried),
            direction,
            (state, frame) -> {
              Tensor sum = state.get(0).times(frame.get(1)).plus(frame.get(0));
              return new Loops.Step(List.of(sum), sum);
            })
        .output();
  }
}
