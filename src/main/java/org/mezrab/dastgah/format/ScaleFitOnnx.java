package org.mezrab.dastgah.format;

import static org.mezrab.dastgah.format.PitchOnnx.fold;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ScaleFit;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;

/**
 * {@link ScaleFit} as ONNX operators. Degrees are in quarter tones, and costs are [24 candidates,
 * classes].
 */
final class ScaleFitOnnx {
  private static final int DEGREES = TonicCandidates.COUNT;
  private static final int QUARTER_TONE = 50;

  private final OnnxGraph g;
  private final DecodingRules.Scale settings;
  private final List<Optional<Mode>> modes;

  /** The share of the time at each step of the histogram, which is 0 but at its peaks. */
  private final Tensor shares;

  /** How far each step is on each degree, from 0 to 1: [candidates, 1, degrees, steps]. */
  private final Tensor inTune;

  /** The share of the time on each degree: [candidates, 1, degrees]. */
  private final Tensor heard;

  /** For the time on each pitch class above the first candidate, [1, 120]. */
  ScaleFitOnnx(Tensor time, List<Optional<Mode>> modes, DecodingRules.Scale settings) {
    this.settings = settings;
    g = time.graph();
    this.modes = modes;
    Tensor peaks = time.where(PitchOnnx.isPeak(time, ScaleFit.FAINTEST));
    shares = peaks.over(peaks.sum(1).max(PitchOnnx.TINY));
    Tensor quarterTones = g.constant(ElementType.DOUBLE, i -> i / 2.0, DEGREES, 1);
    Tensor cents = fold(PitchOnnx.peakPlaces(time).minus(quarterTones)).abs().times(100);
    Tensor places =
        g.matrix(
            ElementType.LONG,
            DEGREES,
            DEGREES,
            (candidate, degree) -> (candidate + degree) % DEGREES);
    inTune = cents.over(settings.inTuneCents()).from(2).min(1).max(0).gather(0, places).withAxis(1);
    heard = inTune.times(shares).sum(3).withoutAxis(3);
  }

  /** The nats against each pair, beyond those against the best. */
  Tensor costs() {
    Tensor allowed = table(ScaleFit::allowed);
    Tensor neutral =
        table(mode -> Arrays.stream(mode.scale()).filter(cents -> cents % 100 != 0).toArray());
    Tensor inside =
        inTune.times(allowed.withAxis(2)).largest(2).times(shares).sum(3).withoutAxis(3);
    Tensor foreign = heard.times(allowed.from(1));
    Tensor rivals = neighbours(foreign, -1).max(neighbours(foreign, 1));
    Tensor contradiction = rivals.minus(heard).times(neutral).largest(2).max(0);
    // As a product that is summed and then divided, OpenVINO 2026.4 computes this wrongly.
    Tensor onNeutral = heard.dot(neutral.transpose(1, 0)).transpose(0, 2, 1);
    Tensor unheard = onNeutral.over(-settings.heardShare()).apply("Exp").times(neutral.largest(1));
    Tensor costs =
        inside
            .from(1)
            .times(settings.outside())
            .plus(contradiction.times(settings.contradiction()).min(settings.worstContradiction()))
            .plus(unheard.times(settings.unheard()))
            .withoutAxis(2);
    // A class without a scale has all of the time outside it, and must not pass for the best.
    Tensor least = costs.where(isMode().isAbove(0), costs.largest(0, 1)).smallest(0, 1);
    return costs.minus(least).times(isMode());
  }

  /** The nats against each pair for how little its shahed is dwelt on. */
  Tensor shahedCosts() {
    Tensor dwelling = heard.times(table(mode -> new int[] {mode.shahed()})).sum(2).withoutAxis(2);
    return dwelling
        .over(shares.largest(1).max(PitchOnnx.TINY))
        .from(1)
        .max(0)
        .times(settings.shahed())
        .times(isMode());
  }

  private Tensor neighbours(Tensor byDegree, int distance) {
    return byDegree.gather(
        2,
        g.constant(ElementType.LONG, degree -> Math.floorMod(degree + distance, DEGREES), DEGREES));
  }

  private Tensor isMode() {
    return g.constant(
        ElementType.DOUBLE, label -> modes.get(label).isPresent() ? 1 : 0, modes.size());
  }

  /** 1 at some of each mode's degrees, given in cents: [classes, degrees]. */
  private Tensor table(Function<Mode, int[]> cents) {
    return g.matrix(
        ElementType.DOUBLE,
        modes.size(),
        DEGREES,
        (label, degree) ->
            Arrays.stream(modes.get(label).map(cents).orElse(new int[0]))
                    .anyMatch(each -> each == QUARTER_TONE * degree)
                ? 1
                : 0);
  }
}
