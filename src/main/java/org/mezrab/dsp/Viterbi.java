package org.mezrab.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/** The best path through states where a change costs the same between any two. */
public final class Viterbi {
  private Viterbi() {}

  /** Gives the score of every state in one frame. */
  @FunctionalInterface
  public interface Scorer {
    /** Fills in the scores, such as log probabilities. */
    void score(int frame, double[] scores);
  }

  /** Gives the score of one state in one frame. */
  @FunctionalInterface
  public interface StateScorer {
    /** The score, such as a log probability. */
    double score(int frame, int state);
  }

  /** A scorer that asks for the states one at a time. */
  public static Scorer byState(StateScorer scorer) {
    return (frame, scores) -> Arrays.setAll(scores, state -> scorer.score(frame, state));
  }

  /** A state that holds from one frame up to, but not including, another. */
  public record Stretch(int from, int to, int state) {}

  /**
   * The path over the frames from {@code from} to before {@code to} whose scores, less its changes'
   * costs, are highest.
   */
  public static List<Stretch> path(int from, int to, int states, double changeCost, Scorer scorer) {
    return path(from, to, states, frame -> changeCost, scorer);
  }

  /** The same, where the cost of a change depends on the frame that it leads into. */
  public static List<Stretch> path(
      int from, int to, int states, IntToDoubleFunction changeCost, Scorer scorer) {
    double[] totals = new double[states];
    double[] scores = new double[states];
    int[] leaders = new int[to - from];
    BitSet changed = new BitSet();
    for (int frame = from; frame < to; frame++) {
      int leader = Vectors.argmax(totals);
      double arrival = totals[leader] - changeCost.applyAsDouble(frame);
      leaders[frame - from] = leader;
      scorer.score(frame, scores);
      for (int state = 0; state < states; state++) {
        changed.set((frame - from) * states + state, totals[state] < arrival);
        totals[state] = Math.max(totals[state], arrival) + scores[state];
      }
    }
    List<Stretch> path = new ArrayList<>();
    int state = Vectors.argmax(totals);
    int end = to;
    for (int frame = to - 1; frame >= from; frame--) {
      if (frame == from || changed.get((frame - from) * states + state)) {
        path.add(new Stretch(frame, end, state));
        end = frame;
        state = leaders[frame - from];
      }
    }
    Collections.reverse(path);
    return path;
  }
}
