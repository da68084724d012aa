package org.mezrab.train;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.deeplearning4j.arbiter.optimize.api.CandidateGenerator;
import org.deeplearning4j.arbiter.optimize.api.ParameterSpace;
import org.deeplearning4j.arbiter.optimize.distribution.LogUniformDistribution;
import org.deeplearning4j.arbiter.optimize.generator.GridSearchCandidateGenerator;
import org.deeplearning4j.arbiter.optimize.generator.RandomSearchGenerator;
import org.deeplearning4j.arbiter.optimize.parameter.continuous.ContinuousParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.discrete.DiscreteParameterSpace;
import org.deeplearning4j.arbiter.optimize.parameter.integer.IntegerParameterSpace;
import org.mezrab.dsp.Dice;
import org.mezrab.io.InputException;
import org.mezrab.io.Json;
import org.mezrab.io.Numbers;
import org.mezrab.train.config.Common;
import org.mezrab.train.config.Config;

/**
 * A config's {@code tune.space} as an Arbiter parameter space, whose values are overrides by dotted
 * key.
 */
final class SearchSpace implements ParameterSpace<ObjectNode> {
  private static final int LARGEST_GRID = 1_000_000;

  private final Map<String, ParameterSpace<?>> leaves = new LinkedHashMap<>();
  private final Set<String> rounded = new HashSet<>();

  private SearchSpace(Config config) {
    config.common().tune().space().forEach((key, range) -> add(config, key, range));
    if (leaves.isEmpty()) {
      throw new InputException(
          config.file(), "tune.space: give at least one key with its range or choices");
    }
  }

  /** The candidates of a config's search, in an order that the seed fixes. */
  static List<ObjectNode> candidates(Config config) {
    Common.Tune tune = config.common().tune();
    SearchSpace space = new SearchSpace(config);
    boolean grid = tune.search() == Common.Search.GRID;
    if (grid
        && space.leaves.values().stream()
                .mapToDouble(
                    leaf ->
                        leaf instanceof DiscreteParameterSpace<?> choices
                            ? choices.numValues()
                            : tune.gridPoints())
                .reduce(1, (a, b) -> a * b)
            > LARGEST_GRID) {
      throw new InputException(
          config.file(), "tune.space: the grid has more than " + LARGEST_GRID + " points");
    }
    CandidateGenerator generator =
        grid
            ? new GridSearchCandidateGenerator(
                space, tune.gridPoints(), GridSearchCandidateGenerator.Mode.Sequential, null)
            : new RandomSearchGenerator(space);
    generator.setRngSeed(Dice.mix(config.common().seed()));
    Set<ObjectNode> candidates = new LinkedHashSet<>();
    for (int draws = 0;
        candidates.size() < tune.trials()
            && generator.hasMoreCandidates()
            && draws < 20 * tune.trials();
        draws++) {
      candidates.add((ObjectNode) generator.getCandidate().getValue());
    }
    return List.copyOf(candidates);
  }

  private void add(Config config, String key, JsonNode range) {
    if (range.isArray() && !range.isEmpty()) {
      leaves.put(key, new DiscreteParameterSpace<>(range.valueStream().toList()));
    } else if (range.isObject() && !range.isEmpty() && !range.has("min") && !range.has("max")) {
      range
          .properties()
          .forEach(entry -> add(config, key + "." + entry.getKey(), entry.getValue()));
    } else {
      double least = Numbers.parse(range.path("min").asText()).orElse(Double.NaN);
      double most = Numbers.parse(range.path("max").asText()).orElse(Double.NaN);
      boolean log = range.path("log").asBoolean();
      if (!(least < most) || (log && least <= 0) || range.size() > (range.has("log") ? 3 : 2)) {
        throw new InputException(
            config.file(),
            "tune.space."
                + key
                + ": should be a list of choices, or {min, max, log} with min below max (and above 0 for log)");
      }
      boolean whole = !log && range.path("min").isInt() && range.path("max").isInt();
      leaves.put(
          key,
          whole
              ? new IntegerParameterSpace((int) least, (int) most)
              : log
                  ? new ContinuousParameterSpace(new LogUniformDistribution(least, most))
                  : new ContinuousParameterSpace(least, most));
      if (log && range.path("min").isInt() && range.path("max").isInt()) {
        rounded.add(key);
      }
    }
  }

  @Override
  public ObjectNode getValue(double[] point) {
    ObjectNode overrides = Json.object();
    leaves.forEach(
        (key, leaf) -> {
          Object value = leaf.getValue(point);
          overrides.set(
              key,
              Json.tree(
                  value instanceof Double number ? tidy(number, rounded.contains(key)) : value));
        });
    return overrides;
  }

  /** A whole number, or one of three significant digits. */
  private static Number tidy(double number, boolean whole) {
    if (whole) {
      return Math.round(number);
    }
    return BigDecimal.valueOf(number).round(new MathContext(3)).doubleValue();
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
