package org.mezrab.dastgah.recipe;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.dastgah.melody.Melodies;
import org.mezrab.dastgah.methods.Method;
import org.mezrab.dastgah.model.Candidates;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.theory.Mode;
import org.mezrab.dastgah.theory.ModeNames;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Batch;
import org.mezrab.io.Checks;
import org.mezrab.io.Digests;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.FrameSpec;
import org.mezrab.nn.spec.HingeSpec;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.Tying;
import org.mezrab.synth.Piece;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.TarRenderer;
import org.mezrab.train.Lesson;
import org.mezrab.train.Model;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;

/** Prepares dastgah training: the classes, the network and the cached pitch tracks. */
final class DastgahLesson {
  private static final int RENDERING_RATE = 16_000;
  private static final double RENDERING_SECONDS = 45;

  private DastgahLesson() {}

  /** The {@code model} section of a config. */
  record Design(
      Method method,
      List<Integer> hidden,
      double inputDropout,
      double dropout,
      double softness,
      double svmCost) {
    Design {
      Checks.that(
          hidden.stream().allMatch(size -> size != null && size >= 1 && size <= 4096)
              && hidden.size() <= 16,
          "hidden should list up to 16 sizes from 1 to 4096");
      Checks.range("input_dropout", inputDropout, 0, 0.9);
      Checks.range("dropout", dropout, 0, 0.9);
      Checks.range("softness", softness, 1e-3, 10);
      Checks.range("svm_cost", svmCost, 1e-3, 1e6);
    }
  }

  /** The {@code decoding} section of a config. */
  record Decoding(double temperature) {
    Decoding {
      Checks.range("temperature", temperature, 1e-3, 1e3);
    }
  }

  static Lesson prepare(
      Config config, List<Example> examples, @Nullable Model start, Feedback feedback) {
    Design design = config.section("model", Design.class);
    if (design.method != Method.NETWORK) {
      throw new InputException(
          config.file(),
          "model.method: only the network makes a bundle; run the other methods with 'crossval' or 'eval dastgah --config'");
    }
    Variation variation = config.section("augment", Variation.class);
    FeatureCache cache = new FeatureCache(config.cache());
    List<DastgahSamples.Recording> recordings =
        Batch.map(
            "Pitch tracks",
            examples,
            e ->
                new DastgahSamples.Recording(
                    Labelled.of(e), tracks(e.file(), variation, cache, feedback)),
            feedback);
    List<String> found =
        recordings.stream()
            .map(r -> r.labelled().mode())
            .distinct()
            .sorted(
                Comparator.comparingInt(
                        (String name) ->
                            ModeNames.parse(name).map(Mode::ordinal).orElse(Mode.values().length))
                    .thenComparing(name -> name))
            .toList();
    List<String> labels =
        start != null && start.labels().containsAll(found) ? start.labels() : found;
    if (labels.size() < 2 || recordings.isEmpty()) {
      throw new InputException(
          config.file(),
          "training needs usable recordings of at least two classes, and has " + found);
    }
    long seed = config.common().seed();
    Network network =
        start == null
            ? Network.initial(layers(design, labels.size()), seed)
            : labels.equals(start.labels())
                ? start.network()
                : withHead(start, labels, design, seed);
    double temperature =
        start == null
            ? config.section("decoding", Decoding.class).temperature
            : start.settings(DastgahSettings.class).temperature();
    return new Lesson(
        Model.of(network, labels, DastgahSettings.at(temperature)),
        new DastgahSamples(recordings, labels, variation));
  }

  private static List<LayerSpec> layers(Design design, int classes) {
    List<LayerSpec> layers = new ArrayList<>();
    int inputs = Candidates.FEATURES;
    for (int size : design.hidden) {
      layers.add(
          FrameSpec.hidden(
              inputs,
              size,
              1,
              Tying.NONE,
              layers.isEmpty() ? design.inputDropout : design.dropout));
      inputs = size;
    }
    layers.addAll(head(inputs, classes, design));
    return layers;
  }

  private static List<LayerSpec> head(int inputs, int classes, Design design) {
    return List.of(
        FrameSpec.linear(inputs, classes, Tying.NONE, design.dropout),
        new HingeSpec(classes, design.softness));
  }

  /** A new head, in which the classes that the old one knew keep their weights. */
  private static Network withHead(Model start, List<String> labels, Design design, long seed) {
    List<LayerSpec> layers = start.network().layers();
    return start
        .network()
        .withHead(
            head(layers.get(layers.size() - 2).inputs(), labels.size(), design),
            i -> start.labels().indexOf(labels.get(i)),
            seed);
  }

  /**
   * Users bring pitch tracks from Praat as well as audio, so the network learns from both trackers.
   */
  private static List<Path> tracks(
      Path file, Variation variation, FeatureCache cache, Feedback feedback) {
    Path own = cache.entry(file, DastgahTask.extractor(Melodies.TRACKER, feedback));
    DastgahModel.shortcoming(new Candidates(new PitchTrack(Npy.read(own).values())))
        .ifPresent(
            reason -> {
              throw new InputException(file, "cannot be trained on: " + reason);
            });
    if (Melodies.isAudio(file)) {
      return List.of(
          own, own, cache.entry(file, DastgahTask.extractor(Melodies.PRAAT, Feedback.NONE)));
    }
    Stream<Path> rendered =
        IntStream.range(0, Melodies.isMidi(file) ? variation.renderings() : 0)
            .mapToObj(
                take -> {
                  PitchTracker tracker = take % 2 == 0 ? Melodies.PRAAT : Melodies.TRACKER;
                  return cache.entry(
                      file,
                      new FeatureCache.Extractor(
                          "tar " + take + tracker, midi -> render(midi, take, tracker)));
                });
    return Stream.concat(Stream.of(own), rendered).toList();
  }

  /**
   * What a tracker hears when the score is played on a tar with drones, moved back to the written
   * pitch.
   */
  private static Matrix render(Path midi, int take, PitchTracker tracker) {
    Rendering rendering =
        TarRenderer.render(
            Piece.read(midi, null),
            RENDERING_SECONDS,
            RENDERING_RATE,
            new Dice(take, Digests.of(midi).hashCode()));
    return DastgahTask.column(
        tracker.track(rendering.audio()).map(key -> key - rendering.transposition()));
  }
}
