package org.mezrab.chord.training;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.train.decoding.Dial;

/** The penalties of chord decoding that are fitted, each to the score that it bears on. */
final class ChordDials {
  static final List<Dial<ChordSettings>> ALL =
      List.of(
          dial(Cost.CHANGE, "majmin", 1, 2, 3, 4.5, 6, 9),
          dial(Cost.NONE, "majmin", 0, 1, 2, 3.5, 5, 7),
          dial(Cost.RARE, "triads", -2, -1, 0, 1, 2, 3),
          dial(Cost.SUSPENSION, "triads", -1, 0, 1.5, 3),
          dial(Cost.EXTENSION, "sevenths", -2, -1, -0.5, 0, 0.5, 1, 1.5, 2, 3, 4),
          dial(Cost.DOMINANT, "sevenths", -1, 0, 1, 2, 3, 4, 6),
          dial(Cost.INVERSION, "majmin_inv", -1, 0, 1, 2, 3, 5));

  private enum Cost {
    CHANGE,
    NONE,
    RARE,
    SUSPENSION,
    EXTENSION,
    DOMINANT,
    INVERSION;

    double in(ChordSettings settings) {
      DecodingConfig costs = settings.decoding();
      return switch (this) {
        case CHANGE -> costs.changeCost();
        case NONE -> costs.noneCost();
        case RARE -> costs.rareCost();
        case SUSPENSION -> costs.suspensionCost();
        case EXTENSION -> costs.extensionCost();
        case DOMINANT -> costs.dominantCost();
        case INVERSION -> costs.inversionCost();
      };
    }

    ChordSettings set(ChordSettings settings, double value) {
      ToDoubleFunction<Cost> cost = each -> each == this ? value : each.in(settings);
      return settings.withDecoding(
          new DecodingConfig(
              cost.applyAsDouble(CHANGE),
              cost.applyAsDouble(NONE),
              cost.applyAsDouble(RARE),
              cost.applyAsDouble(SUSPENSION),
              cost.applyAsDouble(EXTENSION),
              cost.applyAsDouble(DOMINANT),
              cost.applyAsDouble(INVERSION),
              settings.decoding().repeats()));
    }
  }

  private ChordDials() {}

  private static Dial<ChordSettings> dial(Cost cost, String metric, double... values) {
    return new Dial<>(
        cost.name().toLowerCase(Locale.ROOT) + "_cost",
        metric,
        Arrays.stream(values).boxed().toList(),
        cost::in,
        cost::set);
  }
}
