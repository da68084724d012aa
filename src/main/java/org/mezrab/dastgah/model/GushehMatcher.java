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
  private final DecodingRules.Matching settings;
  private final List<String> labels;
  private final List<Reference> gushehs = new ArrayList<>();
  private final Aligner aligner;

  /** For each melody of the aligner, its gusheh. */
  private final int[] owners;

  /**
   * Some notes of one passage.
   *
   * @param scores of each gusheh
   * @param backward of each gusheh when it is played backwards
   */
  @SuppressWarnings("ArrayRecordComponent") // scratch values, which are never compared
  private record Block(
      int passage, double start, double end, int notes, double[] scores, double[] backward) {}

  /**
   * A part of a performance that follows one gusheh, or none.
   *
   * @param notes how many it has of each passage, by the passage's index
   * @param gushehs all of them, the likeliest first; what their probabilities lack of 1 is "none"
   */
  record Match(double start, double end, Map<Integer, Integer> notes, List<Gusheh> gushehs) {
    int length() {
      return notes.values().stream().mapToInt(Integer::intValue).sum();
    }
  }

  GushehMatcher(Radif radif, List<String> labels, DecodingRules rules) {
    settings = rules.matching();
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
    aligner = new Aligner(radif.references(), rules.alignment());
  }

  /** The parts of a performance, in order; none if there are no references. */
  List<Match> match(List<JudgedPassage> passages) {
    if (gushehs.isEmpty()) {
      return List.of();
    }
    List<Block> blocks =
        IntStream.range(0, passages.size())
            .boxed()
            .flatMap(i -> blocks(i, passages.get(i)).stream())
            .toList();
    Viterbi.Scorer scorer = Viterbi.byState((block, gusheh) -> blocks.get(block).scores[gusheh]);
    return Viterbi.path(0, blocks.size(), gushehs.size(), settings.changePenalty(), scorer).stream()
        .map(part -> judge(blocks.subList(part.from(), part.to()), passages))
        .toList();
  }

  private List<Block> blocks(int index, JudgedPassage passage) {
    List<MelodicLine.Note> notes = passage.melody().line().notes();
    int count = Math.max(1, notes.size() / settings.blockNotes());
    int[] ends =
        IntStream.rangeClosed(1, count).map(block -> block * notes.size() / count).toArray();
    List<Aligner.Fit> byMelody = aligner.score(passage.melody().line(), ends);
    // Of a gusheh's melodies, the one that fits the whole passage best speaks for it.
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
              passage.start() + notes.get(from).start(),
              passage.start() + notes.get(ends[b] - 1).end(),
              ends[b] - from,
              Arrays.stream(byGusheh).mapToDouble(fit -> fit.forward()[block]).toArray(),
              Arrays.stream(byGusheh).mapToDouble(fit -> fit.backward()[block]).toArray()));
    }
    return blocks;
  }

  private Match judge(List<Block> blocks, List<JudgedPassage> passages) {
    double[] scores = new double[gushehs.size()];
    double[] backward = new double[gushehs.size()];
    double[] modes = new double[labels.size()];
    Map<Integer, Integer> notes = new TreeMap<>();
    for (Block block : blocks) {
      double[] heard = passages.get(block.passage).modes().byMode();
      Arrays.setAll(scores, i -> scores[i] + block.scores[i]);
      Arrays.setAll(backward, i -> backward[i] + block.backward[i]);
      Arrays.setAll(modes, i -> modes[i] + block.notes * heard[i]);
      notes.merge(block.passage, block.notes, Integer::sum);
    }
    int length = Math.max(settings.fewestNotes(), blocks.stream().mapToInt(Block::notes).sum());
    double slope = settings.slope() * Math.pow(100.0 / length, 1 - settings.growth());
    double chance = chanceFit(scores, backward);
    double likeliestMode = modes[Vectors.argmax(modes)];
    double[] odds = new double[gushehs.size() + 1];
    for (int i = 0; i < gushehs.size(); i++) {
      double mode = modes[labels.indexOf(gushehs.get(i).mode())] / likeliestMode;
      double lead =
          scores[i] - chance - settings.backwardWeight() * Math.max(0, backward[i] - chance);
      lead = Math.min(lead, lead * explained(gushehs.get(i), length));
      odds[i] = slope * lead + settings.modeWeight() * Math.log(mode + 0.01);
    }
    odds[gushehs.size()] = settings.none();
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

  /**
   * The share of a part that a gusheh can account for. Over many minutes of unknown melodies, some
   * reference always fits a little better than the others, and that small lead adds up.
   */
  private double explained(Reference gusheh, int length) {
    double most = settings.mostRepeats() * gusheh.notes().rows();
    return most == 0 ? 1 : Math.min(1, most / length);
  }

  /** A few gushehs are no measure of chance, so there the backward ones compete too. */
  private double chanceFit(double[] scores, double[] backward) {
    if (scores.length >= settings.smallRadif()) {
      return Arrays.stream(scores).sorted().toArray()[scores.length - 1 - settings.chanceRank()];
    }
    double[] all =
        DoubleStream.concat(Arrays.stream(scores), Arrays.stream(backward)).sorted().toArray();
    return all[all.length - 2];
  }
}
