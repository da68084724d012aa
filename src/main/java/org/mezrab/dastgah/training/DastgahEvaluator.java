package org.mezrab.dastgah.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.config.Config;
import org.mezrab.dastgah.features.TonicCandidates;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.ModeProbabilities;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.io.Feedback;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.model.Model;
import org.mezrab.train.Evaluator;
import org.mezrab.train.score.Scores;

/**
 * Scores and calibrates dastgah models on labelled recordings.
 *
 * @param heldOut whether they are held out of a run. The run's bundle then enrols their gushehs
 *     too, and is scored without those melodies
 */
record DastgahEvaluator(ClipSet clips, Level level, boolean heldOut, Feedback feedback)
    implements Evaluator<DastgahSettings> {
  /** Fewer held-out recordings than this cannot calibrate a model. */
  private static final int ENOUGH_TO_CALIBRATE = 20;

  /** The network's scores for a recording, [24, classes], and the index of its true class. */
  private record Scored(Matrix scores, int truth) {}

  @Override
  public Scores score(Model<DastgahSettings> model) {
    ClipSet own = clips.forClasses(Classes.of(model));
    DastgahModel dastgah =
        new DastgahModel(heldOut ? Radif.of(model).without(references(own)).into(model) : model);
    return own.score(
        clip -> DastgahMetrics.Finding.of(dastgah.analyse(clip.track()), dastgah.hasGushehs()),
        level,
        feedback);
  }

  @Override
  public Model<DastgahSettings> calibrate(Model<DastgahSettings> model, Config config) {
    ClipSet own = clips.forClasses(Classes.of(model));
    boolean refits = config.sections(DastgahConfig.class).decoding().calibrate();
    Model<DastgahSettings> fitted = refits ? fitTemperature(model, own) : model;
    return model.settings().rules().gushehs()
        ? Radif.of(model).with(references(own)).into(fitted)
        : fitted;
  }

  private static List<Reference> references(ClipSet clips) {
    return clips.items().stream()
        .flatMap(item -> Enrolment.of(item.truth(), item.clip().track(), Feedback.NONE).stream())
        .toList();
  }

  /** Takes the temperature that makes the held-out truth likeliest. */
  private static Model<DastgahSettings> fitTemperature(
      Model<DastgahSettings> model, ClipSet clips) {
    List<ClipSet.Item> known =
        clips.items().stream()
            .filter(item -> model.labels().contains(item.truth().mode()))
            .toList();
    if (known.size() < ENOUGH_TO_CALIBRATE) {
      return model;
    }
    DastgahModel dastgah = new DastgahModel(model);
    List<Scored> scored = new ArrayList<>();
    for (ClipSet.Item item : known) {
      scored.add(
          new Scored(
              dastgah.scores(new TonicCandidates(item.clip().track())),
              model.labels().indexOf(item.truth().mode())));
    }
    double best =
        Stream.iterate(0.1, t -> t < 5, t -> 1.1 * t)
            .max(Comparator.comparingDouble(t -> logLikelihood(scored, t)))
            .orElseThrow();
    return model.withSettings(model.settings().withTemperature(Numbers.round(best, 3)));
  }

  private static double logLikelihood(List<Scored> scored, double temperature) {
    return scored.stream()
        .mapToDouble(each -> ModeProbabilities.of(each.scores, temperature).byMode()[each.truth])
        .map(probability -> Math.log(1e-6 + probability))
        .sum();
  }
}
