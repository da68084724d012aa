package org.mezrab.train;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.deeplearning4j.arbiter.optimize.api.CandidateGenerator;
import org.deeplearning4j.arbiter.optimize.api.ParameterSpace;
import org.deeplearning4j.arbiter.optimize.distribution.LogUniformDistribution;
import org.deeplearning4j.arbiter.optimize.generator.GridSearchCandidateGenerator;
import org.deeplearning4j.arbiter.optimize.generator.RandomSearchGenerator;
import org.deeplearning4j.arbiter.optimize.parameter.continuous.ContinuousParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.discrete.DiscreteParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.integer.IntegerParameterSpace;
import org.mezrab.config.Assignment;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.config.SearchRanges;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.InputException;

/**
 * A config's {@code tune.space} as an Arbiter parameter space, whose values are overrides by dotted
 * key.
 */
final class SearchSpace implements ParameterSpace<List<Assignment>> {
  private static final int LARGEST_GRID = 1_000_000;

  /** Random draws may repeat; the search gives up after this many for each trial. */
  private static final int DRAWS_PER_TRIAL = 20;

  private final List<SearchRanges.Range> ranges;
  private final Map<String, ParameterSpace<?>> leaves = new LinkedHashMap<>();

  private SearchSpace(List<SearchRanges.Range> ranges) {
    this.ranges = ranges;
    ranges.forEach(range -> leaves.put(range.key(), leaf(range)));
  }

  /** The candidates of a config's search, in an order that the seed fixes. */
  static List<List<Assignment>> candidates(Config config) {
    RunConfig.Tune tune = config.run().tune();
    if (tune.space().ranges().isEmpty()) {
      throw new InputException(
          config.file(), "tune.space: give at least one key with its range or choices");
    }
    SearchSpace space = new SearchSpace(tune.space().ranges());
    boolean grid = tune.search() == RunConfig.Search.GRID;
    if (grid && space.gridSize(tune.gridPoints()) > LARGEST_GRID) {
      throw new InputException(
          config.file(), "tune.space: the grid has more than " + LARGEST_GRID + " points");
    }
    CandidateGenerator generator =
        grid
            ? new GridSearchCandidateGenerator(
                space, tune.gridPoints(), GridSearchCandidateGenerator.Mode.Sequential, null)
            : new RandomSearchGenerator(space);
    generator.setRngSeed(SeededRandom.mix(config.run().seed()));
    Set<List<Assignment>> candidates = new LinkedHashSet<>();
    int draws = DRAWS_PER_TRIAL * tune.trials();
    while (candidates.size() < tune.trials() && generator.hasMoreCandidates() && draws-- > 0) {
      candidates.add(space.getValue(generator.getCandidate().getFlatParameters()));
    }
    return List.copyOf(candidates);
  }

  private double gridSize(int pointsPerInterval) {
    double size = 1;
    for (SearchRanges.Range range : ranges) {
      size *=
          range instanceof SearchRanges.Choices choices
              ? choices.values().size()
              : pointsPerInterval;
    }
    return size;
  }

  private static ParameterSpace<?> leaf(SearchRanges.Range range) {
    if (range instanceof SearchRanges.Choices choices) {
      return new DiscreteParameterSpace<>(choices.values());
    }
    SearchRanges.Interval interval = (SearchRanges.Interval) range;
    if (interval.log()) {
      return new ContinuousParameterSpace(
          new LogUniformDistribution(interval.min(), interval.max()));
    }
    return interval.whole()
        ? new IntegerParameterSpace((int) interval.min(), (int) interval.max())
        : new ContinuousParameterSpace(interval.min(), interval.max());
  }

  @Override
  public List<Assignment> getValue(double[] point) {
    List<Assignment> assignments = new ArrayList<>();
    for (SearchRanges.Range range : ranges) {
      Object value = Objects.requireNonNull(leaves.get(range.key())).getValue(point);
      assignments.add(
          range instanceof SearchRanges.Interval interval
              ? rounded(interval, ((Number) value).doubleValue())
              : (Assignment) value);
    }
    return assignments;
  }

  /** A whole number, or one of three significant digits. */
  private static Assignment rounded(SearchRanges.Interval interval, double number) {
    if (interval.whole()) {
      return Assignment.of(interval.key(), Math.round(number));
    }
    return Assignment.of(
        interval.key(), BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue());
  }

  @Override
  public int numParameters() {
    return leaves.size();
  }

  @Override
  @SuppressWarnings("rawtypes") // Arbiter's signature
  public List<ParameterSpace> collectLeaves() {
    return new ArrayList<>(leaves.values());
  }

  @Override
  @SuppressWarnings("rawtypes") // Arbiter's signature
  public Map<String, ParameterSpace> getNestedSpaces() {
    return new LinkedHashMap<>(leaves);
  }

  @Override
  public boolean isLeaf() {
    return false;
  }

  @Override
  public void setIndices(int... indices) {
    throw new UnsupportedOperationException("only leaves have indices");
  }
}
