package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.Passage;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Viterbi;

/** Follows the mode through a performance. */
public final class Modulations {
  /** Windows are this many seconds apart, and reach so far on each side. */
  private static final double STEP = 5;

  private static final double REACH = 12.5;
  private static final double MODULATION_COST = 6;

  private Modulations() {}

  /** Judges overlapping windows, joins them by Viterbi, and then judges each passage whole. */
  public static List<Passage> of(PitchTrack track, DastgahModel model) {
    int steps = (int) Math.max(1, Math.round(track.seconds() / STEP));
    int classes = model.labels().size();
    Viterbi.Scorer scorer =
        (step, scores) -> {
          double centre = (step + 0.5) * STEP;
          TonicCandidates window =
              new TonicCandidates(track.excerpt(centre - REACH, centre + REACH));
          double[] probabilities =
              model.obstacle(window).isPresent()
                  ? new double[classes]
                  : model.probabilities(window).byMode();
          Arrays.setAll(scores, i -> Math.log(probabilities[i] + 0.01));
        };
    List<Passage> passages = new ArrayList<>();
    for (Viterbi.Stretch stretch : Viterbi.path(0, steps, classes, MODULATION_COST, scorer)) {
      double start = stretch.from() * STEP;
      double end = stretch.to() == steps ? track.seconds() : stretch.to() * STEP;
      DastgahResult result = model.analyse(track.excerpt(start, end)).result();
      int last = passages.size() - 1;
      if (last >= 0 && ModeNames.of(passages.get(last).result()).equals(ModeNames.of(result))) {
        passages.set(
            last, new Passage(passages.get(last).start(), end, passages.get(last).result()));
      } else {
        passages.add(new Passage(start, end, result));
      }
    }
    PitchNames names = PitchNames.of(Tone.of(track), OptionalDouble.empty());
    return passages.stream().map(names::rename).toList();
  }
}
