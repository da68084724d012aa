package org.mezrab.dastgah.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mezrab.dastgah.Gusheh;
import org.mezrab.dastgah.features.MelodicLine;
import org.mezrab.dsp.Vectors;
import org.mezrab.dsp.Viterbi;

/**
 * Finds which gusheh is played when. Viterbi cuts a performance where another reference takes over,
 * and each part then gets probabilities from how far its best references stand above the next few.
 * Any melody in a mode fits that mode's gushehs somewhat, so only this lead tells a true match.
 * What a reference also gains when it is played backwards, as by running up and down, counts for
 * little.
 */
final class GushehMatcher {
  /** A gusheh can begin after so many notes. */
  private static final int BLOCK_NOTES = 12;

  /** What a change of gusheh must gain, in nats. */
  private static final double CHANGE_COST = 25;

  /** The rank, from 0, of the gusheh whose score stands for a chance fit. */
  private static final int CHANCE_RANK = 4;

  /** In a radif of fewer gushehs than this, the runner-up stands for a chance fit. */
  private static final int SMALL_RADIF = 40;

  /** How much of a reference's backward lead is taken from its lead. */
  private static final double BACKWARD_WEIGHT = 0.5;

  /**
   * The log odds of a lead of one nat in 100 notes; they grow only as the fourth root of the
   * length.
   */
  private static final double SLOPE = 0.5;

  private static final double GROWTH = 0.25;
  private static final int FEWEST_NOTES = 40;

  /** The log odds of "none of these". */
  private static final double NONE = 4.5;

  /** The weight of the network's word on a gusheh's mode. */
  private static final double MODE_WEIGHT = 0.5;

  private final List<String> labels;
  private final List<Reference> gushehs = new ArrayList<>();
  private final Aligner aligner;

  /** For each melody of the aligner, its gusheh. */
  private final int[] owners;

  /**
   * Some notes of one section.
   *
   * @param scores of each gusheh
   * @param backward of each gusheh when it is played backwards
   */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  private record Block(
      int section, double start, double end, int notes, double[] scores, double[] backward) {}

  /**
   * A part of a performance that follows one gusheh, or none.
   *
   * @param notes how many it has of each section, by the section's index
   * @param gushehs all of them, the likeliest first; what their probabilities lack of 1 is "none"
   */
  record Match(double start, double end, Map<Integer, Integer> notes, List<Gusheh> gushehs) {
    int length() {
      return notes.values().stream().mapToInt(Integer::intValue).sum();
    }
  }

  GushehMatcher(Radif radif, List<String> labels) {
    this.labels = labels;
    Map<List<String>, Integer> numbers = new HashMap<>();
    List<Integer> own = new ArrayList<>();
    for (Reference melody : radif.references()) {
      if (numbers.putIfAbsent(List.of(melody.mode(), melody.name()), gushehs.size()) == null) {
        gushehs.add(melody);
      }
      own.add(numbers.getOrDefault(List.of(melody.mode(), melody.name()), 0));
    }
    owners = own.stream().mapToInt(Integer::intValue).toArray();
    aligner = new Aligner(radif.references());
  }

  /** The parts of a performance, in order; none if there are no references. */
  List<Match> match(List<Section> sections) {
    if (gushehs.isEmpty()) {
      return List.of();
    }
    List<Block> blocks =
        IntStream.range(0, sections.size())
            .boxed()
            .flatMap(i -> blocks(i, sections.get(i)).stream())
            .toList();
    Viterbi.Scorer scorer = Viterbi.byState((block, gusheh) -> blocks.get(block).scores[gusheh]);
    return Viterbi.path(0, blocks.size(), gushehs.size(), CHANGE_COST, scorer).stream()
        .map(part -> judge(blocks.subList(part.from(), part.to()), sections))
        .toList();
  }

  private List<Block> blocks(int index, Section section) {
    List<MelodicLine.Note> notes = section.melody().line().notes();
    int count = Math.max(1, notes.size() / BLOCK_NOTES);
    int[] ends =
        IntStream.rangeClosed(1, count).map(block -> block * notes.size() / count).toArray();
    List<Aligner.Fit> byMelody = aligner.score(section.melody().line(), ends);
    // Of a gusheh's melodies, the one that fits the whole section best speaks for it.
    Aligner.Fit[] byGusheh = new Aligner.Fit[gushehs.size()];
    for (int melody = 0; melody < owners.length; melody++) {
      Aligner.Fit held = byGusheh[owners[melody]];
      if (held == null || byMelody.get(melody).total() > held.total()) {
        byGusheh[owners[melody]] = byMelody.get(melody);
      }
    }
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < count; b++) {
      int block = b;
      int from = b == 0 ? 0 : ends[b - 1];
      blocks.add(
          new Block(
              index,
              section.start() + notes.get(from).start(),
              section.start() + notes.get(ends[b] - 1).end(),
              ends[b] - from,
              Arrays.stream(byGusheh).mapToDouble(fit -> fit.forward()[block]).toArray(),
              Arrays.stream(byGusheh).mapToDouble(fit -> fit.backward()[block]).toArray()));
    }
    return blocks;
  }

  private Match judge(List<Block> blocks, List<Section> sections) {
    double[] scores = new double[gushehs.size()];
    double[] backward = new double[gushehs.size()];
    double[] modes = new double[labels.size()];
    Map<Integer, Integer> notes = new TreeMap<>();
    for (Block block : blocks) {
      double[] heard = sections.get(block.section).modes().byMode();
      Arrays.setAll(scores, i -> scores[i] + block.scores[i]);
      Arrays.setAll(backward, i -> backward[i] + block.backward[i]);
      Arrays.setAll(modes, i -> modes[i] + block.notes * heard[i]);
      notes.merge(block.section, block.notes, Integer::sum);
    }
    int length = Math.max(FEWEST_NOTES, blocks.stream().mapToInt(Block::notes).sum());
    double slope = SLOPE * Math.pow(100.0 / length, 1 - GROWTH);
    double chance = chanceFit(scores, backward);
    double likeliestMode = modes[Vectors.argmax(modes)];
    double[] odds = new double[gushehs.size() + 1];
    for (int i = 0; i < gushehs.size(); i++) {
      double mode = modes[labels.indexOf(gushehs.get(i).mode())] / likeliestMode;
      double lead = scores[i] - chance - BACKWARD_WEIGHT * Math.max(0, backward[i] - chance);
      odds[i] = slope * lead + MODE_WEIGHT * Math.log(mode + 0.01);
    }
    odds[gushehs.size()] = NONE;
    double[] probabilities = Vectors.softmax(odds);
    List<Gusheh> ranked =
        IntStream.range(0, gushehs.size())
            .mapToObj(
                i ->
                    new Gusheh(
                        gushehs.get(i).name(),
                        gushehs.get(i).persian(),
                        gushehs.get(i).mode(),
                        probabilities[i]))
            .sorted(Comparator.comparingDouble(gusheh -> -gusheh.probability()))
            .toList();
    return new Match(blocks.get(0).start, blocks.get(blocks.size() - 1).end, notes, ranked);
  }

  /** A few gushehs are no measure of chance, so there the backward ones compete too. */
  private static double chanceFit(double[] scores, double[] backward) {
    if (scores.length >= SMALL_RADIF) {
      return Arrays.stream(scores).sorted().toArray()[scores.length - 1 - CHANCE_RANK];
    }
    double[] all =
        DoubleStream.concat(Arrays.stream(scores), Arrays.stream(backward)).sorted().toArray();
    return all[all.length - 2];
  }
}
