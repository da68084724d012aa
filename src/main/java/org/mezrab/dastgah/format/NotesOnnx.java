package org.mezrab.dastgah.format;

import static org.mezrab.dastgah.format.PitchOnnx.count;
import static org.mezrab.dastgah.format.PitchOnnx.fold;
import static org.mezrab.dastgah.format.PitchOnnx.intervals;
import static org.mezrab.dastgah.format.PitchOnnx.next;
import static org.mezrab.dastgah.format.PitchOnnx.previous;
import static org.mezrab.dastgah.format.PitchOnnx.quantile;

import java.util.List;
import java.util.stream.Stream;
import org.mezrab.dastgah.features.MelodicLine;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.Loops;
import org.mezrab.nn.onnx.Tensor;

/** {@link MelodicLine} as ONNX operators. Each component is a list with an item for each note. */
record NotesOnnx(Tensor starts, Tensor ends, Tensor seconds, Tensor keys, Tensor weights) {
  /** The notes of a track with the given tones. */
  static NotesOnnx of(Tensor track, TonesOnnx tones) {
    Tensor zero = track.graph().constant(ElementType.DOUBLE, i -> 0, 1);
    List<Tensor> columns =
        Stream.of(
                tones.keys(),
                tones.durations(),
                tones.firstFrames().cast(ElementType.LONG),
                tones.endFrames().cast(ElementType.LONG))
            .map(column -> column.withAxis(1))
            .toList();
    Tensor steps =
        Loops.scan(
                /* rank= */ 1,
                List.of(zero, zero, track),
                columns,
                Loops.Direction.FORWARDS,
                NotesOnnx::join)
            .output();
    Tensor joined = steps.at(1, 2);
    Tensor begins = joined.isEqualTo(0);
    Tensor finishes = next(joined).isEqualTo(0);
    Tensor notes = steps.select(finishes);
    Tensor keys = notes.at(1, 0);
    return new NotesOnnx(
        tones.starts().select(begins),
        tones.ends().select(finishes),
        notes.at(1, 1),
        keys,
        weights(keys));
  }

  /**
   * Joins a tone to the note so far, or begins another. The state is the note's key and seconds,
   * and the track. The output is that key and those seconds, and whether the tone was joined.
   */
  private static Loops.Step join(List<Tensor> note, List<Tensor> tone) {
    Tensor track = note.get(2);
    Tensor heard = tone.get(0);
    Tensor duration = tone.get(1);
    Tensor distance = fold(heard.minus(note.get(0)));
    Tensor joins = note.get(1).isAbove(0).and(distance.abs().isBelow(MelodicLine.SAME_NOTE));
    Tensor seconds = note.get(1).where(joins).plus(duration);
    Tensor upper = quantile(track.slice(0, tone.get(2), tone.get(3)), 0.7);
    Tensor inUpperOctave = heard.plus(upper.minus(heard).over(12).apply("Round").times(12));
    Tensor key =
        note.get(0)
            .plus(distance.times(duration).over(seconds))
            .where(joins, inUpperOctave)
            .reshape(1);
    return new Loops.Step(
        List.of(key, seconds, track), Tensor.concat(0, List.of(key, seconds, count(joins))));
  }

  /** How often each note's pitch is reached and left by step. */
  private static Tensor weights(Tensor keys) {
    Tensor bins =
        keys.times(MelodicLine.BINS_PER_SEMITONE)
            .plus(0.5)
            .floor()
            .max(0)
            .min(MelodicLine.BINS - 1)
            .withAxis(1);
    Tensor distances =
        bins.minus(keys.graph().constant(ElementType.DOUBLE, bin -> bin, MelodicLine.BINS)).abs();
    Tensor own = count(distances.isEqualTo(0)); // [notes, bins]
    Tensor near = distances.over(MelodicLine.REACH).from(1).max(0);
    Tensor hasNext = next(keys.times(0).plus(1));
    Tensor leftByStep = hasNext.where(intervals(keys).abs().isBelow(MelodicLine.STEP));
    Tensor stepwise = leftByStep.plus(previous(leftByStep)).times(0.5).withAxis(1);
    Tensor steps = near.times(own.times(stepwise).sum(0)).sum(1);
    Tensor visits = near.times(own.sum(0)).sum(1);
    Tensor shares = steps.plus(0.3).over(visits.plus(1)).withoutAxis(1);
    return shares.over(quantile(shares, 0.8).max(0.3)).min(1);
  }

  /** The notes for which a condition holds; if there are none, one without weight. */
  NotesOnnx select(Tensor condition) {
    Tensor kept = PitchOnnx.orFirst(condition);
    return new NotesOnnx(
        starts.select(kept),
        ends.select(kept),
        seconds.select(kept),
        keys.select(kept),
        weights.where(condition).select(kept));
  }
}
