package org.mezrab.dastgah.training;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Hearing;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.score.FileScores;
import org.mezrab.train.score.Scores;
import org.mezrab.train.score.Scoring;

/**
 * Scores dastgah models on labelled recordings.
 *
 * @param clips the recordings as a tracker hears them
 * @param heldOut whether they are held out of a run. The run's bundle then enrols their gushehs
 *     too, and is scored without those melodies
 */
record DastgahEvaluator(
    Function<Tracker, ClipSet> clips, Level level, boolean heldOut, Feedback feedback)
    implements Evaluator<DastgahSettings> {
  /** The score that the temperature is fitted to. */
  static final String LOG_LIKELIHOOD = "log_likelihood";

  /** Added to a probability before its logarithm, so that one wrong label cannot decide the fit. */
  private static final double LEAST_PROBABILITY = 1e-3;

  @Override
  public Scores score(Model<DastgahSettings> model) {
    DastgahModel dastgah = ready(model);
    return clipsFor(model)
        .score(
            clip -> DastgahMetrics.Finding.of(dastgah.analyse(clip.track()), dastgah.hasGushehs()),
            level,
            feedback);
  }

  @Override
  public Answers<DastgahSettings> answers(Model<DastgahSettings> model) {
    return new Answers<>(
        model.settings(),
        Answers.remembered(tried -> score(model.withSettings(tried))),
        Answers.remembered(tried -> likelihoods(model.withSettings(tried))));
  }

  @Override
  public Model<DastgahSettings> enrol(Model<DastgahSettings> model) {
    return model.settings().rules().gushehs()
        ? Radif.of(model).with(references(clipsFor(model))).into(model)
        : model;
  }

  private DastgahModel ready(Model<DastgahSettings> model) {
    return new DastgahModel(
        heldOut ? Radif.of(model).without(references(clipsFor(model))).into(model) : model);
  }

  private ClipSet clipsFor(Model<DastgahSettings> model) {
    return clips.apply(Hearing.tracker(model)).forClasses(Classes.of(model));
  }

  private static List<Reference> references(ClipSet clips) {
    return clips.items().stream()
        .flatMap(item -> Enrolment.of(item.truth(), item.clip().track(), Feedback.NONE).stream())
        .toList();
  }

  /** For each recording, the logarithm of the probability that is reported for its true mode. */
  private Scores likelihoods(Model<DastgahSettings> model) {
    DastgahModel dastgah = ready(model);
    Function<ClipSet.Item, FileScores> likelihood =
        item -> {
          double probability =
              probability(dastgah.analyse(item.clip().track()).result(), item.truth().mode());
          return new FileScores(
              item.name(),
              1,
              Map.of(LOG_LIKELIHOOD, Math.log(LEAST_PROBABILITY + probability)),
              Map.of(),
              List.of());
        };
    return Scoring.ofMeans(DastgahModel.TASK, List.of(LOG_LIKELIHOOD), Set.of())
        .total(Parallel.map("", clipsFor(model).items(), likelihood, Feedback.NONE));
  }

  private static double probability(DastgahResult result, String mode) {
    if (!(result instanceof DastgahResult.Recognised known)) {
      return 0;
    }
    return known.choices().stream()
        .filter(choice -> choice.mode().equalsIgnoreCase(mode))
        .mapToDouble(DastgahResult.Choice::probability)
        .sum();
  }
}
