package org.mezrab.dastgah.format;

import static org.mezrab.dastgah.format.PitchOnnx.count;
import static org.mezrab.dastgah.format.PitchOnnx.orFirst;

import java.util.Collections;
import java.util.List;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.Loops;
import org.mezrab.nn.onnx.Tensor;

/**
 * {@link Tone#of} as ONNX operators. Each component is a list with an item for each tone. A track
 * without tones gets one of a single frame.
 *
 * @param firstFrames where each begins in the track
 * @param endFrames one past where each ends
 */
record TonesOnnx(Tensor firstFrames, Tensor endFrames, Tensor keys) {
  /** The tones of a track of keys, which ends in some unvoiced frames. */
  static TonesOnnx of(Tensor track) {
    Tensor zero = track.graph().constant(ElementType.DOUBLE, i -> 0, 1);
    Tensor frames = PitchOnnx.length(track).minus(Tone.GRACE);
    Tensor steps =
        Loops.repeat(
                /* rank= */ 1, Collections.nCopies(5, zero), state -> step(state, track, frames))
            .output();
    Tensor tones = steps.select(orFirst(steps.at(1, 3).isAbove(0)));
    return new TonesOnnx(tones.at(1, 0), tones.at(1, 1).plus(1), tones.at(1, 2));
  }

  /**
   * Reads one frame into the growing tone. Its output is that tone's first and last frame, its key,
   * and whether it is finished.
   */
  private static Loops.Pass step(List<Tensor> state, Tensor track, Tensor frames) {
    Tensor first = state.get(0);
    Tensor frame = state.get(1);
    Tensor key = track.beside(frame).gather(0, frame.cast(ElementType.LONG));
    Tensor fresh = frame.isEqualTo(first);
    Tensor interval = key.minus(state.get(2));
    Tensor distance = key.where(fresh, interval.minus(interval.over(12).apply("Round").times(12)));
    Tensor joins = key.isAbove(0).and(fresh.or(distance.abs().isBelow(Tone.TOLERANCE)));
    Tensor size = state.get(3).plus(count(joins));
    Tensor mean = state.get(2).plus(distance.over(size.max(1)).where(joins));
    Tensor last = frame.where(joins, state.get(4));

    Tensor grows = size.isAbove(0).and(frame.minus(last).isBelow(Tone.GRACE));
    Tensor isTone = grows.not().and(size.isAbove(Tone.SHORTEST - 1));
    Tensor restart = last.where(isTone, first).plus(1);
    Tensor nextFirst = first.where(grows, restart);
    List<Tensor> next =
        List.of(
            nextFirst,
            frame.plus(1).where(grows, restart),
            mean.where(grows),
            size.where(grows),
            last);
    Tensor output = Tensor.concat(0, List.of(first, last, mean, count(isTone)));
    return new Loops.Pass(new Loops.Step(next, output), nextFirst.isBelow(frames));
  }

  Tensor starts() {
    return firstFrames.times(PitchTrack.STEP);
  }

  Tensor ends() {
    return endFrames.times(PitchTrack.STEP);
  }

  Tensor durations() {
    return ends().minus(starts());
  }
}
