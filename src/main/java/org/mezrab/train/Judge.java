package org.mezrab.train;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Split;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;
import org.mezrab.train.score.Scores;

/**
 * Compares a fine-tuned model with the one that it started from, and refuses a clearly worse one.
 */
final class Judge<S extends Record> {
  /** With no clear gain, a model that surely lost this much on the studies is worse. */
  private static final double FORGOTTEN = 0.1;

  private final Task<S> task;
  private final Config config;
  private final Plan plan;
  private final Bundle firstBundle;
  private final Model<S> first;
  private final FeatureCache cache;
  private final Feedback feedback;

  Judge(Task<S> task, Config config, Plan plan, Bundle firstBundle, Feedback feedback) {
    this.task = task;
    this.config = config;
    this.plan = plan;
    this.firstBundle = firstBundle;
    this.feedback = feedback;
    first = task.load(firstBundle);
    cache = new FeatureCache(config.cache());
  }

  /** Judges the model in a run folder, and replaces it if it is rejected. */
  Judgement judge(RunFolder folder) {
    Bundle bundle = Bundle.read(folder.file(RunFolder.MODEL));
    Model<S> tuned = task.load(bundle);
    List<Example> validation = plan.split().validation();
    Optional<BeforeAfter> heldOut =
        validation.isEmpty() ? byFolds() : Optional.of(compare(tuned, validation));
    Optional<Change> own = heldOut.flatMap(BeforeAfter::headline);
    Optional<Change> studies = onStudies(tuned);
    Optional<String> fault = fault(own, studies);
    boolean rejected = fault.isPresent() && config.run().finetune().judge();
    if (rejected) {
      folder.reject(firstBundle);
    } else if (validation.isEmpty()) {
      heldOut.ifPresent(scores -> record(bundle, tuned, scores.after()));
    }
    fault.ifPresent(reason -> feedback.warn(reason + "; " + advice(rejected)));
    return new Judgement(heldOut, heldOut.map(this::scope).orElse(""), studies, rejected);
  }

  /** A model that learnt from all the recordings takes the folds' scores as its own. */
  private void record(Bundle bundle, Model<S> model, Scores scores) {
    model.write(
        bundle.file(), task.name(), bundle.header().provenance().withMetrics(scores.overall()));
  }

  private Optional<String> fault(Optional<Change> own, Optional<Change> studies) {
    Change.Verdict verdict = own.map(Change::verdict).orElse(Change.Verdict.NO_CLEAR_CHANGE);
    if (verdict == Change.Verdict.WORSE) {
      return own.map(change -> "fine-tuning lowered the held-out " + change.metric() + " score");
    }
    if (verdict == Change.Verdict.BETTER || config.run().finetune().specialises()) {
      return Optional.empty();
    }
    return studies
        .filter(change -> change.difference() + change.margin() < -FORGOTTEN)
        .map(change -> "fine-tuning shows no clear gain, and lost much of what the model knew");
  }

  private static String advice(boolean rejected) {
    String kept =
        rejected
            ? RunFolder.MODEL + " is the first model, and the tuned one is " + RunFolder.REJECTED
            : "keep the first model";
    return kept + ". Check the labels, or try more data or a lower learning rate";
  }

  private BeforeAfter compare(Model<S> tuned, List<Example> examples) {
    return compare(tuned, task.evaluator(examples, cache, feedback));
  }

  /** The tuned model goes first, since its classes may decide how labels are read. */
  private BeforeAfter compare(Model<S> tuned, Evaluator<S> evaluator) {
    Scores after = evaluator.score(tuned);
    return BeforeAfter.of(evaluator.score(first), after);
  }

  private Optional<Change> onStudies(Model<S> tuned) {
    if (!config.run().finetune().judge() || !tuned.labels().containsAll(first.labels())) {
      return Optional.empty();
    }
    return task.studies(first, cache, feedback)
        .flatMap(studies -> compare(tuned, studies).headline());
  }

  /** A fold that leaves too little to train on, or to score, is left out. */
  private Optional<BeforeAfter> byFolds() {
    List<BeforeAfter> parts = new ArrayList<>();
    for (int index = 0; index < plan.folds().size(); index++) {
      feedback.info("Judging by folds: " + (index + 1) + " of " + plan.folds().size());
      try {
        parts.add(fold(index));
      } catch (InputException fault) {
        if (fault.getCause() != null) {
          throw fault;
        }
        feedback.warn("fold " + (index + 1) + " was not judged: " + fault.getMessage());
      }
    }
    return parts.isEmpty() ? Optional.empty() : Optional.of(BeforeAfter.pool(parts));
  }

  private BeforeAfter fold(int index) {
    List<Example> held = plan.folds().get(index);
    Split split = new Split(Split.without(plan.split().training(), held), List.of());
    Config own = config.inSubfolder("check-" + (index + 1));
    Run run =
        new Trainer<>(task, own, Plan.of(split), progressOnly(feedback)).train(RunStore.LOCAL);
    return compare(task.load(Bundle.read(run.model())), held);
  }

  private String scope(BeforeAfter heldOut) {
    int count = heldOut.after().files().size();
    String how =
        plan.folds().isEmpty()
            ? "Held-out recordings: " + count + ", which also chose the epoch."
            : "Each of "
                + count
                + " recordings was held out of one of "
                + plan.folds().size()
                + " further runs; the model learnt from all.";
    return (how + " " + plan.scope()).strip();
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
