package org.mezrab.dastgah.model;

import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.mezrab.io.Checks;

/**
 * How the network's scores become an answer. {@code configs/defaults/dastgah.yaml} explains every
 * value of this record and of its parts. A bundle stores them all, so its answers do not change
 * when the defaults do.
 */
public record DecodingRules(
    double passageSeconds,
    double familyBalance,
    double shortPhrase,
    double scaleWeight,
    boolean gushehs,
    boolean checks,
    Scale scale,
    Alignment alignment,
    Matching matching,
    Combination combination,
    Trust trust) {
  /** Checks the values. */
  public DecodingRules {
    Checks.that(
        passageSeconds == 0 || passageSeconds >= 10, "passage_seconds should be 0, or at least 10");
    Checks.range("family_balance", familyBalance, 0, 1);
    Checks.range("short_phrase", shortPhrase, 1e-3, 1e4);
    Checks.range("scale_weight", scaleWeight, 0, 100);
    Checks.that(
        Stream.of(scale, alignment, matching, combination, trust).allMatch(Objects::nonNull),
        "a part of the rules is missing");
  }

  /** Whether the network's word stands alone, on the whole melody at once. */
  public boolean areOff() {
    return passageSeconds == 0 && familyBalance == 0 && scaleWeight == 0 && !gushehs && !checks;
  }

  /** The penalties of {@link ScaleFit}, in nats. */
  public record Scale(
      double outside,
      double contradiction,
      double worstContradiction,
      double unheard,
      double shahed,
      double heardShare,
      double inTuneCents) {
    /** Checks the values. */
    public Scale {
      Checks.range("outside", outside, 0, 100);
      Checks.range("contradiction", contradiction, 0, 100);
      Checks.range("worst_contradiction", worstContradiction, 0, 100);
      Checks.range("unheard", unheard, 0, 100);
      Checks.range("shahed", shahed, 0, 100);
      Checks.range("heard_share", heardShare, 1e-3, 1);
      Checks.range("in_tune_cents", inTuneCents, 1, 50);
    }
  }

  /** The hidden Markov model of the {@link Aligner}. */
  public record Alignment(
      List<Double> moves,
      double jump,
      double extra,
      double fromTheTop,
      double leastStray,
      double mostStray,
      double deviationCents,
      double rhythm,
      double subharmonic,
      int shiftsEach,
      int shiftsInAll,
      int triedBackwards) {
    /** How many chances {@code moves} holds. */
    private static final int MOVES = 8;

    /** Checks the values. */
    public Alignment {
      Checks.that(
          moves != null && moves.size() == MOVES, "moves should hold " + MOVES + " chances");
      moves = List.copyOf(moves);
      moves.forEach(move -> Checks.range("moves", move, 0, 1));
      Checks.range("jump", jump, 1e-6, 1);
      Checks.range("extra", extra, 0, 1);
      Checks.range("from_the_top", fromTheTop, 0, 1);
      Checks.range("least_stray", leastStray, 0.01, 0.99);
      Checks.range("most_stray", mostStray, leastStray, 0.99);
      Checks.range("deviation_cents", deviationCents, 5, 100);
      Checks.range("rhythm", rhythm, 0, 0.7);
      Checks.range("subharmonic", subharmonic, 0, 1);
      Checks.range("shifts_each", shiftsEach, 1, 120);
      Checks.range("shifts_in_all", shiftsInAll, 1, 100_000);
      Checks.range("tried_backwards", triedBackwards, 0, 100_000);
    }
  }

  /** From alignments to the probabilities of gushehs, in the {@link GushehMatcher}. */
  public record Matching(
      int blockNotes,
      double changePenalty,
      int chanceRank,
      int smallRadif,
      double backwardWeight,
      double slope,
      double growth,
      int fewestNotes,
      double mostRepeats,
      double none,
      double modeWeight,
      double worthNaming,
      double worthShowing) {
    /** Checks the values. */
    public Matching {
      Checks.range("block_notes", blockNotes, 1, 1000);
      Checks.range("change_penalty", changePenalty, 0, 1000);
      Checks.range("small_radif", smallRadif, 2, 100_000);
      Checks.range("chance_rank", chanceRank, 1, smallRadif - 1);
      Checks.range("backward_weight", backwardWeight, 0, 1);
      Checks.range("slope", slope, 0, 10);
      Checks.range("growth", growth, 0, 1);
      Checks.range("most_repeats", mostRepeats, 0, 1e4);
      Checks.range("fewest_notes", fewestNotes, 1, 1000);
      Checks.range("none", none, -100, 100);
      Checks.range("mode_weight", modeWeight, 0, 10);
      Checks.range("worth_naming", worthNaming, 0, 1);
      Checks.range("worth_showing", worthShowing, 0, 1);
    }
  }

  /** How the passages of a performance are combined into one answer. */
  public record Combination(
      double modulation,
      double otherTonic,
      double forud,
      boolean forudMovesTonic,
      double opening,
      double ending,
      double knownGusheh,
      double independence) {
    /** Checks the values. */
    public Combination {
      Checks.range("modulation", modulation, 1e-6, 1);
      Checks.range("other_tonic", otherTonic, 0, 1);
      Checks.range("forud", forud, 0, 1);
      Checks.range("opening", opening, 0.01, 100);
      Checks.range("ending", ending, 0.01, 100);
      Checks.range("known_gusheh", knownGusheh, 0, 100);
      Checks.range("independence", independence, 0, 1);
    }
  }

  /** The limits beyond which a {@link Doubt} arises. Each is a share from 0 to 1. */
  public record Trust(
      double recognised,
      double melodyHeld,
      double melodySteady,
      double oneMelody,
      double leastFit,
      double fitForSteadiness,
      double mostFit,
      double leapsSteady,
      double leapsStepwise,
      Blur blur) {
    /** Checks the values. */
    public Trust {
      Checks.that(
          DoubleStream.of(
                  recognised,
                  melodyHeld,
                  melodySteady,
                  oneMelody,
                  leastFit,
                  fitForSteadiness,
                  mostFit,
                  leapsSteady,
                  leapsStepwise)
              .allMatch(share -> share >= 0 && share <= 1),
          "every value under trust should be from 0 to 1");
      Checks.that(blur != null, "blur is missing");
    }
  }

  /** The limits by which a band is told where no melody network has heard the sound. */
  public record Blur(
      double leastPeriodicity,
      double periodicity,
      double steady,
      double held,
      double clearFit,
      double clearStepwise) {}
}
