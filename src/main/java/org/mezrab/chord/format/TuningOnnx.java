package org.mezrab.chord.format;

import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.features.TuningTrack;
import org.mezrab.chord.features.TuningVote;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;
import org.mezrab.nn.onnx.ViterbiOnnx;

/** {@link TuningTrack} as ONNX operators. */
final class TuningOnnx {
  private static final int BINS = Spectrogram.CQT.bins();

  /** Each frame's {@link TuningVote}, as three values of [frames, batch, 1]. */
  private record Votes(Tensor cosine, Tensor sine, Tensor weight) {}

  private TuningOnnx() {}

  /** Moves each frame of some magnitudes, [batch, frames, 144], to A = 440 Hz. */
  static Tensor tuned(Tensor magnitudes) {
    Tensor tuning = track(votes(magnitudes.transpose(1, 0, 2))).transpose(1, 0, 2);
    // A tuning is one bin at most, so each bin is a mixture of itself and one neighbour.
    Tensor fromAbove = magnitudes.shifted(3, 2, 1).times(tuning.max(0));
    Tensor fromBelow = magnitudes.shifted(3, 2, -1).times(tuning.from(0).max(0));
    return magnitudes.times(tuning.abs().from(1).max(0)).plus(fromAbove).plus(fromBelow);
  }

  private static Votes votes(Tensor magnitudes) {
    int first = TuningVote.FIRST_BIN;
    Tensor logs = magnitudes.plus(Spectrogram.FLOOR).apply("Log");
    Tensor below = logs.slice(2, first - 1, BINS - 2);
    Tensor here = logs.slice(2, first, BINS - 1);
    Tensor above = logs.slice(2, first + 1, BINS);
    Tensor places =
        logs.graph().constant(ElementType.FLOAT, i -> (first + i) % 2, BINS - 1 - first);
    Tensor angles = here.parabolicOffset(below, above).plus(places).times(Math.PI);
    Tensor weights = here.apply("Exp").where(here.isAbove(below.max(above)));
    return new Votes(
        weights.times(angles.apply("Cos")).sum(2),
        weights.times(angles.apply("Sin")).sum(2),
        weights.sum(2));
  }

  /** The tuning of each frame in bins, [frames, batch, 1]. */
  private static Tensor track(Votes votes) {
    Tensor path = path(votes);
    Tensor whole = bins(votes.cosine.sum(0), votes.sine.sum(0));
    Tensor own =
        bins(
            ViterbiOnnx.meanOverStretches(votes.cosine, path),
            ViterbiOnnx.meanOverStretches(votes.sine, path));
    Tensor distance = own.minus(whole).abs();
    Tensor onlyDrifts = distance.min(distance.from(2)).largest(0).isBelow(TuningTrack.DRIFT);
    return whole.where(onlyDrifts, own);
  }

  private static Tensor path(Votes votes) {
    OnnxGraph g = votes.weight.graph();
    Tensor frames = votes.weight.size(0).cast(ElementType.FLOAT);
    Tensor quiet =
        votes.weight.sum(0).over(frames).times(TuningTrack.QUIET).plus(Spectrogram.FLOOR);
    Tensor divisor = votes.weight.plus(quiet);
    Tensor angles =
        g.constant(ElementType.FLOAT, TuningTrack::candidateBins, TuningTrack.CANDIDATES)
            .times(Math.PI);
    Tensor support =
        votes.cosine.times(angles.apply("Cos")).plus(votes.sine.times(angles.apply("Sin")));
    Tensor sounding = votes.weight.over(divisor);
    Tensor changeCosts =
        sounding
            .times(TuningTrack.CHANGE_COST - TuningTrack.PAUSE_COST)
            .plus(TuningTrack.PAUSE_COST);
    return ViterbiOnnx.path(support.over(divisor), changeCosts);
  }

  /** The angle of a vector in half turns. ONNX has no atan2, so its left half is turned round. */
  private static Tensor bins(Tensor cosine, Tensor sine) {
    Tensor fromAxis = sine.over(cosine.abs().max(1e-30)).apply("Atan").over(Math.PI);
    Tensor halfTurn = sine.number(-1).where(sine.isBelow(0), sine.number(1));
    return halfTurn.minus(fromAxis).where(cosine.isBelow(0), fromAxis);
  }
}
