package org.mezrab.dastgah.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mezrab.dastgah.melody.Melodies;
import org.mezrab.dastgah.methods.Clip;
import org.mezrab.dastgah.methods.Method;
import org.mezrab.dastgah.model.Candidates;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DastgahWriter;
import org.mezrab.dastgah.theory.Level;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.PitchTracker;
import org.mezrab.io.Batch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Numbers;
import org.mezrab.io.Table;
import org.mezrab.model.Bundle;
import org.mezrab.train.Examiner;
import org.mezrab.train.Lesson;
import org.mezrab.train.Model;
import org.mezrab.train.Task;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/**
 * Dastgah, for the shared workflows.
 *
 * @param level where the confusion matrix and the headline accuracy are taken
 * @param excerptSeconds cuts each recording that is scored into excerpts of this length; 0 scores
 *     it whole
 */
public record DastgahTask(Level level, double excerptSeconds) implements Task {
  /** Fewer held-out recordings than this cannot calibrate a model. */
  private static final int ENOUGH_TO_CALIBRATE = 20;

  @Override
  public String name() {
    return DastgahModel.TASK;
  }

  @Override
  public Set<String> extensions() {
    return Melodies.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Feedback feedback) {
    return labelled(source, feedback).stream().map(Labelled::example).toList();
  }

  static List<Labelled> labelled(Path source, Feedback feedback) {
    List<Example> all =
        Examples.list(source, Melodies.EXTENSIONS).stream()
            .filter(e -> e.columns().size() > 1 || !Melodies.isStray(e.file()))
            .toList();
    List<Labelled> labelled = Batch.map("Listing", all, Labelled::of, feedback);
    if (labelled.isEmpty()) {
      throw new InputException(source, "holds no recording with a class");
    }
    return labelled;
  }

  @Override
  public FeatureCache.Extractor extractor(Feedback feedback) {
    return extractor(Melodies.TRACKER, feedback);
  }

  static FeatureCache.Extractor extractor(PitchTracker tracker, Feedback feedback) {
    return new FeatureCache.Extractor(
        tracker.toString(), file -> column(Melodies.read(file, tracker, feedback)));
  }

  static Matrix column(PitchTrack track) {
    return new Matrix(track.keys().length, 1, track.keys());
  }

  @Override
  public Lesson lesson(
      Config config, List<Example> examples, @Nullable Bundle start, Feedback feedback) {
    return DastgahLesson.prepare(
        config, examples, start == null ? null : Model.of(start), feedback);
  }

  @Override
  public void checkGrouping(List<Example> examples, String groupBy, Feedback feedback) {
    if (!List.of("auto", "performer").contains(Table.key(groupBy))
        || examples.stream().anyMatch(e -> e.column("performer").isEmpty())) {
      feedback.warn(
          "the split is not by performer, so the score will flatter: one player's tuning and habits give the class away. Add a 'performer' column to a manifest");
    }
  }

  /** A recording, or an excerpt of it, with its label. */
  private record Case(String name, Labelled labelled, Clip clip) {}

  private List<Case> cases(
      List<Example> examples,
      double seconds,
      PitchTracker tracker,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    return Batch.map(
            "Pitch tracks",
            examples,
            example -> {
              PitchTrack track =
                  cache == null
                      ? Melodies.read(example.file(), tracker, feedback)
                      : new PitchTrack(
                          Npy.read(cache.entry(example.file(), extractor(tracker, feedback)))
                              .values());
              Labelled labelled = Labelled.of(example);
              return Clip.cut(example.file(), track, seconds).stream()
                  .map(
                      clip ->
                          new Case(
                              example.name() + (seconds > 0 ? "@" + Math.round(clip.start()) : ""),
                              labelled,
                              clip))
                  .toList();
            },
            feedback)
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private Scores score(
      List<Case> cases, Function<Clip, DastgahScores.Verdict> judge, Feedback feedback) {
    return DastgahScores.of(
        Batch.map(
            "Scoring",
            cases,
            c ->
                new DastgahScores.Answer(
                    c.name, DastgahScores.Verdict.of(c.labelled), judge.apply(c.clip)),
            feedback),
        level);
  }

  @Override
  public Examiner examiner(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    List<Case> cases = cases(examples, excerptSeconds, Melodies.TRACKER, cache, feedback);
    return new Examiner() {
      @Override
      public Scores score(Model model) {
        DastgahModel dastgah = new DastgahModel(model);
        return DastgahTask.this.score(
            cases, clip -> DastgahScores.Verdict.of(dastgah.recognise(clip.track())), feedback);
      }

      /** Takes the temperature that makes the held-out truth likeliest. */
      @Override
      public Model calibrate(Model model) {
        DastgahModel dastgah = new DastgahModel(model);
        List<Case> known =
            cases.stream().filter(c -> model.labels().contains(c.labelled.mode())).toList();
        if (known.size() < ENOUGH_TO_CALIBRATE) {
          return model;
        }
        List<Matrix> scores =
            known.stream().map(c -> dastgah.scores(new Candidates(c.clip.track()))).toList();
        ToDoubleFunction<Double> likelihood =
            t ->
                IntStream.range(0, known.size())
                    .mapToDouble(
                        i ->
                            Math.log(
                                1e-6
                                    + DastgahModel.classProbabilities(scores.get(i), t)[
                                        model.labels().indexOf(known.get(i).labelled.mode())]))
                    .sum();
        double best =
            Stream.iterate(0.1, t -> t < 5, t -> 1.1 * t)
                .max(Comparator.comparingDouble(likelihood))
                .orElseThrow();
        return Model.of(
            model.network(), model.labels(), DastgahSettings.at(Numbers.round(best, 3)));
      }
    };
  }

  @Override
  public Optional<Scores> scoreWithoutNetwork(
      Config config,
      List<Example> training,
      List<Example> test,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    DastgahLesson.Design design = config.section("model", DastgahLesson.Design.class);
    Method method = design.method();
    if (method == Method.NETWORK) {
      return Optional.empty();
    }
    List<Example> usable =
        training.stream()
            .filter(e -> method.learns() && (!method.needsAudio() || Melodies.isAudio(e.file())))
            .toList();
    List<Method.Known> known =
        cases(usable, 0, Melodies.PRAAT, cache, feedback).stream()
            .map(c -> new Method.Known(c.clip, c.labelled.mode()))
            .toList();
    if (method.learns() && known.isEmpty()) {
      throw new InputException(
          config.file(),
          "this method needs "
              + (method.needsAudio() ? "audio" : "recordings")
              + " under 'data' to learn from");
    }
    Function<Clip, String> classifier = method.fit(known, design.svmCost(), feedback);
    return Optional.of(
        score(
            cases(test, excerptSeconds, Melodies.PRAAT, cache, feedback),
            clip -> new DastgahScores.Verdict(classifier.apply(clip), OptionalDouble.empty()),
            feedback));
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    PitchTrack track = Melodies.read(example.file(), feedback);
    DastgahModel.shortcoming(new Candidates(track))
        .ifPresent(reason -> feedback.failed(new InputException(example.file(), reason)));
    return new Inspection(track.seconds(), Map.of(Labelled.of(example).mode(), 1.0));
  }

  @Override
  public BiFunction<Path, Feedback, JsonNode> analyser(Model model) {
    DastgahModel dastgah = new DastgahModel(model);
    return (file, feedback) ->
        DastgahWriter.json(file, dastgah.recognise(Melodies.read(file, feedback)), List.of());
  }
}
