package org.mezrab.dastgah.format;

import static org.mezrab.dastgah.format.PitchOnnx.count;
import static org.mezrab.dastgah.format.PitchOnnx.fold;
import static org.mezrab.dastgah.format.PitchOnnx.gaps;
import static org.mezrab.dastgah.format.PitchOnnx.intervals;
import static org.mezrab.dastgah.format.PitchOnnx.length;
import static org.mezrab.dastgah.format.PitchOnnx.next;
import static org.mezrab.dastgah.format.PitchOnnx.previous;
import static org.mezrab.dastgah.format.PitchOnnx.quantile;
import static org.mezrab.dastgah.format.PitchOnnx.shares;
import static org.mezrab.dastgah.format.PitchOnnx.smooth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.dastgah.features.OrderProfiles;
import org.mezrab.dastgah.features.PitchClassHistogram;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;

/**
 * {@link TonicCandidates} and {@link OrderProfiles} as ONNX operators. Histograms are [any, 120].
 */
final class CandidatesOnnx {
  private static final int STEPS = PitchClassHistogram.SIZE;
  private static final int FINE = TonicCandidates.FINE;

  /** A move of fewer semitones than this is none. */
  private static final double LEAST_MOVE = 0.6;

  private final OnnxGraph g;
  private final Tensor track;
  private final TonesOnnx tones;
  private final NotesOnnx notes;
  private final Tensor origin;
  private final Tensor toneShares;

  /** For a list of keys, 0 where unvoiced. */
  CandidatesOnnx(Tensor keys) {
    g = keys.graph();
    track = keys.pad(1, 0, 0, Tone.GRACE + 1);
    tones = TonesOnnx.of(track);
    notes = NotesOnnx.of(track, tones);
    Tensor start = tones.keys().slice(0, 0, 1);
    Tensor time = time(start);
    origin = start.plus(PitchOnnx.peakPlaces(time).pick(time.argmax(1)).reshape(1));
    toneShares = shares(tones.keys(), origin);
  }

  /** The key of the first candidate. */
  Tensor origin() {
    return origin;
  }

  /** The number of notes. */
  Tensor noteCount() {
    return length(notes.keys());
  }

  /** Whether there is enough melody to judge. */
  Tensor isEnough() {
    Tensor pitches = count(PitchOnnx.isPeak(smooth(toneShares.sum(0), 20), 0.02)).sum(1).reshape(1);
    return tones
        .durations()
        .sum(0)
        .isBelow(TonicCandidates.LEAST_SECONDS)
        .or(length(tones.keys()).isBelow(TonicCandidates.LEAST_TONES))
        .or(pitches.isBelow(TonicCandidates.LEAST_PITCHES))
        .not();
  }

  private Tensor time(Tensor from) {
    Tensor seconds = count(track.isAbove(0)).times(PitchTrack.STEP).withAxis(0);
    return smooth(seconds.dot(shares(track, from)), TonicCandidates.FINE_CENTS);
  }

  /** Time on each pitch class, with the drones left aside. */
  Tensor melodicTime() {
    Tensor seconds = notes.seconds().times(notes.weights()).times(notes.weights()).withAxis(0);
    return smooth(seconds.dot(shares(notes.keys(), origin)), TonicCandidates.FINE_CENTS);
  }

  /** The network's input in the given version, [24, size]. */
  Tensor features(int version) {
    Tensor time = time(origin);
    Tensor presence =
        time.over(time.largest(1).plus(1e-9)).times(100).plus(1).apply("Log").over(Math.log(101));
    List<Tensor> fine =
        new ArrayList<>(
            List.of(
                root(time), root(smooth(toneShares.sum(0), TonicCandidates.FINE_CENTS)), presence));
    Tensor gaps = gaps(tones.starts(), tones.ends());
    Tensor interval = fold(intervals(tones.keys()));
    Tensor moves =
        interval.where(
            gaps.isAbove(2 * TonicCandidates.BREATH).or(interval.abs().isBelow(LEAST_MOVE)).not());
    List<Tensor> coarse =
        new ArrayList<>(
            List.of(
                root(tally(roles(gaps, moves))), register(), rootTogether(tally(bySize(moves)))));
    if (version == 1) {
      return Tensor.concat(1, List.of(rotate(fine, 1), rotate(coarse, 2)));
    }
    fine.add(root(melodicTime()));
    NotesOnnx melodic = notes.select(notes.weights().isAbove(0.3));
    Stream.of(parts(melodic), phrases(melodic), figures(melodic), outline(melodic))
        .map(CandidatesOnnx::rootTogether)
        .forEach(coarse::add);
    Tensor amount =
        noteCount()
            .min(TonicCandidates.LONG_MELODY)
            .over(TonicCandidates.SHORT_MELODY)
            .plus(1)
            .apply("Log");
    Tensor column = g.constant(ElementType.DOUBLE, i -> 1, TonicCandidates.COUNT, 1);
    return Tensor.concat(1, List.of(rotate(fine, 1), rotate(coarse, 2), column.times(amount)));
  }

  /**
   * Each tone's weight as a long one, a phrase's end, the close, the opening, a top and a bottom.
   */
  private Tensor roles(Tensor gaps, Tensor moves) {
    Tensor held = tones.durations().min(1.5);
    Tensor seconds = tones.durations().min(1);
    Tensor count = length(seconds);
    Tensor places = seconds.indices(0).cast(ElementType.DOUBLE);
    Tensor edge = count.times(0.06).max(2);
    Tensor reached = previous(moves);
    return Tensor.stack(
        held.times(held),
        seconds.where(gaps.isAbove(TonicCandidates.BREATH)),
        seconds.times(places.plus(1).minus(count).over(edge).apply("Exp")),
        seconds.times(places.from(0).over(edge).apply("Exp")),
        count(reached.isAbove(0).and(moves.isBelow(0))),
        count(reached.isBelow(0).and(moves.isAbove(0))));
  }

  private Tensor register() {
    Tensor heights = tones.keys().minus(quantile(tones.keys(), 0.5)).over(4).apply("Tanh");
    Tensor counts = smooth(toneShares.sum(0), TonicCandidates.COARSE_CENTS);
    return tally(heights.withAxis(0)).over(counts.plus(counts.largest(1).times(0.1)).plus(1e-9));
  }

  /** Whether each tone is left by each size of move, upwards and then downwards. */
  private Tensor bySize(Tensor moves) {
    List<Double> bounds = TonicCandidates.MOVES;
    int kinds = 2 * bounds.size();
    Tensor sizes =
        moves
            .times(g.constant(ElementType.DOUBLE, kind -> kind % 2 == 0 ? 1 : -1, kinds, 1))
            .plus(1e-9);
    Tensor least =
        g.constant(
            ElementType.DOUBLE, kind -> kind < 2 ? LEAST_MOVE : bounds.get(kind / 2 - 1), kinds, 1);
    Tensor most = g.constant(ElementType.DOUBLE, kind -> bounds.get(kind / 2), kinds, 1);
    return count(sizes.isAbove(least).and(sizes.isBelow(most)));
  }

  private Tensor parts(NotesOnnx line) {
    Tensor part = line.keys().indices(0).times(OrderProfiles.PARTS).over(line.keys().size(0));
    Tensor inPart = part.isEqualTo(g.constant(ElementType.LONG, i -> i, OrderProfiles.PARTS, 1));
    return tally(line, count(inPart).times(line.seconds().min(1.5)));
  }

  private Tensor phrases(NotesOnnx line) {
    Tensor breathAfter = count(gaps(line.starts(), line.ends()).isAbove(TonicCandidates.BREATH));
    Tensor continues = previous(breathAfter.from(1));
    Tensor last = continues.times(breathAfter);
    return tally(line, Tensor.stack(continues.from(1), next(last), last));
  }

  private Tensor figures(NotesOnnx line) {
    Tensor moves = melodicMoves(line);
    Tensor up = count(moves.isAbove(0));
    Tensor down = count(moves.isBelow(0));
    return tally(
        line,
        Tensor.stack(
            previous(up).times(up),
            previous(up).times(down),
            previous(down).times(up),
            previous(down).times(down)));
  }

  private Tensor outline(NotesOnnx line) {
    NotesOnnx pillars =
        line.select(
            line.seconds().isBelow(quantile(line.seconds(), OrderProfiles.ORNAMENTS)).not());
    Tensor moves = melodicMoves(pillars);
    Tensor step = moves.abs().isBelow(OrderProfiles.STEP);
    Tensor up = moves.isAbove(0);
    Tensor down = moves.isBelow(0);
    return tally(
        pillars,
        count(
            Tensor.stack(step.and(up), step.and(down), step.not().and(up), step.not().and(down))));
  }

  /** The steps and thirds that leave each note; 0 for anything else. */
  private static Tensor melodicMoves(NotesOnnx line) {
    Tensor interval = fold(intervals(line.keys()));
    return interval.where(
        interval.abs().isBelow(LEAST_MOVE).or(interval.abs().isAbove(OrderProfiles.THIRD)).not());
  }

  /** From amounts, [any, tones], to coarse histograms. */
  private Tensor tally(Tensor amounts) {
    return smooth(amounts.dot(toneShares), TonicCandidates.COARSE_CENTS);
  }

  /** The same for notes, each by its weight. */
  private Tensor tally(NotesOnnx line, Tensor amounts) {
    return smooth(
        amounts.times(line.weights()).dot(shares(line.keys(), origin)),
        TonicCandidates.COARSE_CENTS);
  }

  private static Tensor root(Tensor histograms) {
    return histograms.over(histograms.largest(1).plus(1e-9)).apply("Sqrt");
  }

  private static Tensor rootTogether(Tensor histograms) {
    return histograms.over(histograms.largest(0, 1).plus(1e-9)).apply("Sqrt");
  }

  /**
   * Reads profiles upwards from each candidate, at every so many steps of 25 cents: [24, values].
   */
  private Tensor rotate(List<Tensor> profiles, int stride) {
    Tensor all = Tensor.concat(0, profiles);
    Tensor below =
        all.gather(1, g.constant(ElementType.LONG, i -> Math.floorDiv(i * STEPS, FINE), FINE));
    Tensor above =
        all.gather(
            1, g.constant(ElementType.LONG, i -> Math.floorDiv(i * STEPS, FINE) + i % 2, FINE));
    Tensor places =
        g.matrix(
            ElementType.LONG,
            TonicCandidates.COUNT,
            FINE / stride,
            (candidate, i) -> (2 * candidate + stride * i) % FINE);
    return below.plus(above).over(2).gather(1, places).transpose(1, 0, 2).reshape(0, -1);
  }
}
