package org.mezrab.chord.format;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Quality;
import org.mezrab.chord.model.ChordDecoder;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.chord.model.TriadGroups;
import org.mezrab.chord.model.TriadGroups.Group;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Json;
import org.mezrab.model.Model;
import org.mezrab.nn.onnx.ElementType;
import org.mezrab.nn.onnx.OnnxGraph;
import org.mezrab.nn.onnx.Tensor;
import org.mezrab.nn.onnx.ViterbiOnnx;

/**
 * {@link ChordDecoder} as ONNX operators. Its later passes run over the whole recording at once:
 * the states outside the choice of the pass before are barred, and a change is free where that
 * choice changes. Values are [frames, batch, states].
 */
final class DecoderOnnx {
  /** A cost that no frame's evidence outweighs. */
  private static final double BARRED = 1e5;

  private final OnnxGraph g;
  private final Vocabulary vocabulary;
  private final DecodingConfig costs;
  private final TriadGroups groups;
  private final List<Group> triads;

  private DecoderOnnx(OnnxGraph graph, Model<ChordSettings> model) {
    g = graph;
    vocabulary = Vocabulary.of(model);
    costs = model.settings().decoding();
    groups = new TriadGroups(vocabulary, costs, /* triadsOnly= */ false);
    triads = groups.all();
  }

  /**
   * Adds the outputs {@code chords} and {@code bass}, for probabilities of [batch, frames,
   * outputs].
   */
  static void add(Tensor given, Model<ChordSettings> model) {
    ChordSettings settings = model.settings();
    Tensor lastButOne = given.size(1).minus(2).max(0);
    Tensor probabilities =
        settings.skipsLastFrame() ? given.gather(1, given.indices(1).min(lastButOne)) : given;
    boolean seeksRepeats = settings.decoding().repeats() > 0 && settings.hasPitchClasses();
    Tensor averaged =
        seeksRepeats
            ? RepeatsOnnx.average(
                probabilities, model.network().loss().outputs(), settings.decoding().repeats())
            : probabilities;
    new DecoderOnnx(probabilities.graph(), model)
        .decode(averaged.transpose(1, 0, 2), settings.bass());
  }

  private void decode(Tensor probabilities, boolean hasBass) {
    int size = vocabulary.size();
    Tensor classes = probabilities.slice(2, 0, size);
    Tensor members =
        g.matrix(
            ElementType.FLOAT,
            triads.size(),
            size,
            (group, index) -> triads.get(group).members().contains(index) ? 1 : 0);
    Tensor masses = classes.dot(members.transpose(1, 0));
    Tensor triads = triads(masses);
    Tensor doubt =
        doubt(ViterbiOnnx.meanOverStretches(masses.pick(triads), triads), ChordDecoder.CLEAR_TRIAD);
    Tensor extensionCosts = g.constant(ElementType.FLOAT, groups::extensionCost, size);
    Tensor chords = within(triads, members, log(classes).minus(doubt.times(extensionCosts)));
    Tensor bass =
        hasBass
            ? bass(probabilities.slice(2, size, size + ChordSettings.BASS_CLASSES), chords, doubt)
            : g.constant(ElementType.LONG, this::root, size).gather(0, chords);
    g.output(chords.withoutAxis(2).transpose(1, 0), "chords", "batch", "frames");
    g.output(bass.withoutAxis(2).transpose(1, 0), "bass", "batch", "frames");
    Stream<String> notes =
        IntStream.range(0, ChordSettings.NO_BASS)
            .mapToObj(note -> Chord.of(note, Quality.MAJ).toString().replaceFirst(":.*", ""));
    g.annotate("bass_labels", Json.line(Stream.concat(notes, Stream.of("N")).toList()));
  }

  private Tensor triads(Tensor masses) {
    Tensor familyCosts =
        g.constant(ElementType.FLOAT, group -> triads.get(group).cost(), triads.size());
    Tensor scores = log(masses).minus(doubt(masses, ChordDecoder.CLEAR_GROUP).times(familyCosts));
    return ViterbiOnnx.path(scores, masses.slice(2, 0, 1).times(0).plus(costs.changeCost()));
  }

  private Tensor bass(Tensor probabilities, Tensor chords, Tensor doubt) {
    int size = vocabulary.size();
    Tensor allowed =
        g.matrix(
            ElementType.FLOAT,
            size,
            ChordSettings.BASS_CLASSES,
            (index, note) -> mayBeBass(index, note) ? 1 : 0);
    Tensor inversionCosts =
        g.matrix(
            ElementType.FLOAT,
            size,
            ChordSettings.BASS_CLASSES,
            (index, note) -> note == root(index) ? 0 : costs.inversionCost());
    return within(
        chords,
        allowed,
        log(probabilities).minus(doubt.times(inversionCosts.gather(0, chords.withoutAxis(2)))));
  }

  /**
   * The best path through the states that another path allows, by a table of [its states, these].
   */
  private Tensor within(Tensor outer, Tensor allowed, Tensor scores) {
    Tensor bars = allowed.from(1).times(BARRED).gather(0, outer.withoutAxis(2));
    return ViterbiOnnx.path(
        scores.minus(bars),
        ViterbiOnnx.stays(outer).times(ChordDecoder.INNER_CHANGE * costs.changeCost()));
  }

  private int root(int index) {
    return vocabulary.chord(index).map(Chord::semitone).orElse(ChordSettings.NO_BASS);
  }

  private boolean mayBeBass(int index, int note) {
    return vocabulary
        .chord(index)
        .map(
            chord ->
                Arrays.stream(TriadGroups.basses(chord))
                    .anyMatch(interval -> (chord.semitone() + interval) % 12 == note))
        .orElse(note == ChordSettings.NO_BASS);
  }

  private static Tensor log(Tensor probabilities) {
    return probabilities.plus(ChordDecoder.TINY).apply("Log");
  }

  private static Tensor doubt(Tensor probabilities, double clear) {
    return probabilities.from(1).over(clear).min(1);
  }
}
