package org.mezrab.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.decoding.Answers;
import org.mezrab.train.decoding.DecodingFit;
import org.mezrab.train.decoding.Fitted;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;
import org.mezrab.train.score.Scores;

/**
 * Fine-tuning from end to end. It has the {@link Trainer} teach the base model, fits the decoding,
 * compares the two models, and refuses a clearly worse result.
 */
public final class FineTuning<S extends Record> {
  private final Task<S> task;
  private final Config config;
  private final Plan plan;
  private final StoredModel<S> base;
  private final FeatureCache cache;
  private final Feedback feedback;

  /** One fold's held-out recordings: what its model said of them, and the base model's scores. */
  private record Fold<S extends Record>(Answers<S> answers, Scores before) {}

  /** A run on the given recordings. */
  public FineTuning(
      Task<S> task, Config config, Plan plan, StoredModel<S> base, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.plan = plan;
    this.base = base;
    this.feedback = feedback;
    cache = new FeatureCache(config.cache());
  }

  /** Trains, or resumes, as {@link Trainer#train} does, and judges the result. */
  public Run run(RunStore store, StepRunner.Factory runners) {
    Trainer<S> trainer = new Trainer<>(task, config, plan, Optional.of(base), feedback);
    try (RunFolder folder = trainer.open(store)) {
      Trainer.Learnt<S> learnt = trainer.learn(folder, store, runners);
      StoredModel<S> tuned = StoredModel.best(task, config.out());
      if (learnt.heldOut().isEmpty()) {
        return byFolds(folder, tuned, learnt.run());
      }
      HeldOut<S> heldOut = learnt.heldOut().get();
      HeldOut.Result<S> result = heldOut.conclude(tuned, learnt.settings());
      return learnt
          .run()
          .scored(result.scores(), result.fitted())
          .judged(judge(folder, heldOut, result));
    }
  }

  /**
   * Judges a model that has been scored on held-out recordings, and replaces it in its folder if it
   * is rejected. The base model is scored second, since the tuned one's classes may decide how
   * labels are read.
   */
  Judgement judge(RunFolder folder, HeldOut<S> heldOut, HeldOut.Result<S> tuned) {
    BeforeAfter scores = BeforeAfter.of(heldOut.evaluator().score(base.model()), tuned.scores());
    String scope =
        "Held-out recordings: "
            + scores.after().files().size()
            + ", which also chose the epoch"
            + (tuned.fitted().isEmpty() ? ". " : " and the decoding. ");
    return judge(folder, tuned.model(), Optional.of(scores), scope);
  }

  private Judgement judge(
      RunFolder folder, Model<S> tuned, Optional<BeforeAfter> scores, String scope) {
    Judgement judgement =
        Judgement.of(
            scores, (scope + plan.scope()).strip(), onSynthetic(tuned), config.run().finetune());
    if (judgement.rejected()) {
      folder.reject(base.bundle());
    }
    String kept =
        judgement.rejected()
            ? RunFolder.MODEL + " is the base model, and the tuned one is " + RunFolder.REJECTED
            : "keep the base model";
    judgement.fault().ifPresent(reason -> feedback.warn(reason + "; " + kept));
    return judgement;
  }

  /** A model that learnt from all the recordings takes its decoding and scores from the folds. */
  private Run byFolds(RunFolder folder, StoredModel<S> tuned, Run run) {
    List<Fold<S>> folds = folds();
    if (folds.isEmpty()) {
      return run.judged(judge(folder, tuned.model(), Optional.empty(), ""));
    }
    List<Answers<S>> answers = folds.stream().map(Fold::answers).toList();
    DecodingFit<S> fit = new DecodingFit<>(task.learning().dials(config));
    List<Fitted> fitted = fit.fit(answers);
    BeforeAfter scores =
        BeforeAfter.of(
            Scores.pool(folds.stream().map(Fold::before).toList()),
            Scores.pool(fit.outOfFold(answers)));
    S settings = fit.dials().apply(tuned.model().settings(), fitted);
    tuned.rewrite(settings, scores.after());
    if (!fitted.isEmpty()) {
      feedback.info(Fitted.describe(fitted));
    }
    String scope =
        "Each of "
            + scores.after().files().size()
            + " recordings was held out of one of "
            + plan.folds().size()
            + " further runs; the model learnt from all. ";
    return run.scored(scores.after(), fitted)
        .judged(judge(folder, tuned.model().withSettings(settings), Optional.of(scores), scope));
  }

  /** A fold that leaves too little to train on, or to score, is left out. */
  private List<Fold<S>> folds() {
    List<Fold<S>> folds = new ArrayList<>();
    for (int index = 0; index < plan.folds().size(); index++) {
      feedback.info("Judging by folds: " + (index + 1) + " of " + plan.folds().size());
      try {
        folds.add(fold(index));
      } catch (InputException fault) {
        if (fault.getCause() != null) {
          throw fault;
        }
        feedback.warn("fold " + (index + 1) + " was not judged: " + fault.getMessage());
      }
    }
    return folds;
  }

  private Fold<S> fold(int index) {
    List<Example> held = plan.folds().get(index);
    Plan rest = Plan.of(new Split(Split.without(plan.split().training(), held), List.of()));
    Config own = config.inSubfolder("check-" + (index + 1));
    new Trainer<>(task, own, rest, Optional.of(base), progressOnly(feedback)).train(RunStore.LOCAL);
    Evaluator<S> evaluator = task.learning().evaluator(held, cache, feedback);
    Answers<S> answers = evaluator.answers(StoredModel.best(task, own.out()).model());
    return new Fold<>(answers, evaluator.score(base.model()));
  }

  private Optional<Change> onSynthetic(Model<S> tuned) {
    if (!config.run().finetune().judge() || !tuned.labels().containsAll(base.model().labels())) {
      return Optional.empty();
    }
    return task.learning()
        .synthetic(base.model(), cache, feedback)
        .flatMap(
            music -> {
              Scores after = music.score(tuned);
              return BeforeAfter.of(music.score(base.model()), after).headline();
            });
  }

  /** The run itself has already reported every fault of the data. */
  private static Feedback progressOnly(Feedback feedback) {
    return new Feedback() {
      @Override
      public void progress(String stage, long done, long total) {
        feedback.progress(stage, done, total);
      }
    };
  }
}
