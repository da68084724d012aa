package org.mezrab.train.decoding;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.mezrab.train.score.BeforeAfter;
import org.mezrab.train.score.Change;
import org.mezrab.train.score.Scores;

/**
 * Turns each dial once, in order, to the value that does best on held-out answers.
 *
 * <p>A few recordings always favour some value by chance. So a cautious fit ranks the values by
 * their gain less its standard error, and stays where it is unless something is left of that.
 */
public record DecodingFit<S extends Record>(Dials<S> dials) {
  /** A cautious fit does not move for less than a fifth of a point. */
  private static final double LEAST_GAIN = 0.002;

  /** The moves that the answers of one model, or of several folds' models, speak for. */
  public List<Fitted> fit(List<Answers<S>> answers) {
    List<Fitted> fitted = new ArrayList<>();
    if (!answers.isEmpty()) {
      for (Dial<S> dial : dials.all()) {
        turn(dial, answers, fitted).ifPresent(fitted::add);
      }
    }
    return fitted;
  }

  /** Each fold's scores under a decoding that was fitted to the other folds alone. */
  public List<Scores> outOfFold(List<Answers<S>> folds) {
    List<Scores> scores = new ArrayList<>();
    for (int index = 0; index < folds.size(); index++) {
      List<Answers<S>> others = new ArrayList<>(folds);
      Answers<S> own = others.remove(index);
      scores.add(own.scores().apply(dials.apply(own.settings(), fit(others))));
    }
    return scores;
  }

  private Optional<Fitted> turn(Dial<S> dial, List<Answers<S>> answers, List<Fitted> earlier) {
    Scores present = merits(answers, earlier);
    if (present.files().size() < dials.fewest()) {
      return Optional.empty();
    }
    String metric =
        present.overall().containsKey(dial.metric()) ? dial.metric() : present.headline();
    double from = dial.getter().applyAsDouble(answers.get(0).settings());
    Optional<Fitted> best = Optional.empty();
    double most = dials.cautious() ? LEAST_GAIN : 0;
    for (double value : nearestFirst(dial.values(), from)) {
      Fitted move = new Fitted(dial.key(), from, value);
      Scores tried = merits(answers, Stream.concat(earlier.stream(), Stream.of(move)).toList());
      double gain = BeforeAfter.of(present, tried).change(metric).map(this::credit).orElse(0.0);
      if (gain > most) {
        most = gain;
        best = Optional.of(move);
      }
    }
    return best;
  }

  private double credit(Change change) {
    return change.gain() - (dials.cautious() ? change.error() : 0);
  }

  /** Of values that do equally well, the nearest then wins. */
  private static List<Double> nearestFirst(List<Double> values, double from) {
    return values.stream()
        .sorted(Comparator.comparingDouble(value -> Math.abs(value - from)))
        .toList();
  }

  private Scores merits(List<Answers<S>> answers, List<Fitted> fitted) {
    return Scores.pool(
        answers.stream()
            .map(each -> each.merits().apply(dials.apply(each.settings(), fitted)))
            .toList());
  }
}
