package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.mezrab.config.Config;
import org.mezrab.dastgah.DastgahAnalysis;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.Hearing;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.training.DastgahTask;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Feedback;
import org.mezrab.io.FloatList;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.io.Table;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Plan;
import org.mezrab.train.Run;
import org.mezrab.train.RunStore;
import org.mezrab.train.Trainer;
import org.mezrab.train.TrainingData;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Split;

/** The labelled melodies that a dastgah model is measured on. */
final class DastgahCases {
  private static final Feedback QUIET = Feedback.NONE;
  private static final DastgahTask TASK = new DastgahTask(Level.MODE, 0);

  /** A mode needs this many tracks on the piano to make a performance. */
  private static final int FEWEST_TRACKS = 4;

  private static final int EXCERPT_SECONDS = 10;

  private final Config recipe = Tasks.CONFIGS.read(Path.of("configs/dastgah.yaml"), Map.of());
  private final Map<String, List<Case>> sets = new LinkedHashMap<>();

  /** A melody, its truth, and a model that did not learn from its performer. */
  record Case(GroundTruth truth, PitchTrack track, Model<DastgahSettings> model) {}

  /** A case with its answer. */
  record Outcome(GroundTruth truth, DastgahAnalysis analysis) {}

  /**
   * For kdc, the recipe is trained again without each performer.
   *
   * @param work holds those runs, and the folder {@code drums} with kdc's recordings over drums
   */
  DastgahCases(Path work, Path persian, Path bundle) {
    addKdc(work);
    Model<DastgahSettings> model = TASK.load(Bundle.read(bundle, DastgahModel.TASK));
    for (String name : List.of("talai", "piano")) {
      List<Case> cases =
          cases(
              TASK.reader().examples(persian.resolve(name + "-pitch"), QUIET),
              Example::file,
              model);
      sets.put(name, cases);
      sets.put(name + " joined", joined(cases));
    }
  }

  /** The sets, by their names. */
  Map<String, List<Case>> sets() {
    return sets;
  }

  private void addKdc(Path work) {
    List<Example> all = TrainingData.examples(TASK, recipe, QUIET);
    List<Example> kdc =
        all.stream().filter(example -> example.source().endsWith("kdc.csv")).toList();
    List<Case> plain = new ArrayList<>();
    List<Case> drums = new ArrayList<>();
    for (List<Example> held : Split.folds(kdc, "performer", 0, 1)) {
      String performer = held.get(0).column("performer");
      List<Example> others =
          all.stream().filter(example -> !example.column("performer").equals(performer)).toList();
      Config own = recipe.with("out", work.resolve(Table.key(performer)).toString());
      Run run =
          new Trainer<>(TASK, own, Plan.of(new Split(others, List.of())), QUIET)
              .train(RunStore.LOCAL);
      Model<DastgahSettings> model = TASK.load(Bundle.read(run.model()));
      plain.addAll(cases(held, Example::file, model));
      drums.addAll(
          cases(
              held,
              example -> work.resolve("drums/" + InputFiles.stem(example.file()) + ".flac"),
              model));
    }
    sets.put("kdc", plain);
    sets.put("kdc drums", drums);
    sets.put("kdc 10 s", excerpts(plain));
  }

  private static List<Case> cases(
      List<Example> examples, Function<Example, Path> file, Model<DastgahSettings> model) {
    Tracker tracker = Hearing.tracker(model);
    return Parallel.map(
        "",
        examples,
        example ->
            new Case(
                GroundTruth.of(example),
                Melodies.read(file.apply(example), tracker, OptionalDouble.empty(), QUIET),
                model),
        QUIET);
  }

  private static List<Case> excerpts(List<Case> cases) {
    return cases.stream()
        .flatMap(
            each ->
                Clip.cut(each.truth.example().file(), each.track, EXCERPT_SECONDS).stream()
                    .map(clip -> new Case(each.truth, clip.track(), each.model)))
        .toList();
  }

  /** Each mode's tracks, one after another, in the order of the numbers in their gushehs' names. */
  private static List<Case> joined(List<Case> cases) {
    Comparator<Case> place =
        Comparator.comparingInt(
            each ->
                Integer.parseInt(each.truth.example().column("gusheh").replaceFirst("\\D.*", "")));
    Map<String, List<Case>> byMode =
        cases.stream()
            .sorted(place)
            .collect(
                Collectors.groupingBy(
                    each -> each.truth.mode(), TreeMap::new, Collectors.toList()));
    List<Case> performances = new ArrayList<>();
    for (List<Case> tracks : byMode.values()) {
      FloatList keys = new FloatList();
      tracks.forEach(each -> keys.add(each.track.keys(), each.track.keys().length));
      if (tracks.size() >= FEWEST_TRACKS) {
        performances.add(
            new Case(tracks.get(0).truth, new PitchTrack(keys.toArray()), tracks.get(0).model));
      }
    }
    return performances;
  }

  /** The answers under some changed rules, as {@link Trials} reads them. */
  static List<Outcome> run(List<Case> cases, String changes) {
    Map<Model<DastgahSettings>, DastgahModel> ready = new IdentityHashMap<>();
    for (Case each : cases) {
      ready.computeIfAbsent(
          each.model,
          model -> new DastgahModel(model.withSettings(changed(model.settings(), changes))));
    }
    return Parallel.map(
        "",
        cases,
        each -> new Outcome(each.truth, ready.get(each.model).analyse(each.track)),
        QUIET);
  }

  private static DastgahSettings changed(DastgahSettings settings, String changes) {
    return settings.withRules(Trials.changed(settings.rules(), DecodingRules.class, changes));
  }
}
