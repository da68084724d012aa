package org.mezrab.dastgah.training;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingConfig;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.Hearing;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Archive;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Rehearsal;
import org.mezrab.train.data.Samples;

/** Prepares dastgah training: the classes, the network and the cached pitch tracks. */
final class DastgahSetup {
  /** The largest share of the samples that missing classes claim for rehearsal. */
  private static final double MOST_REHEARSED = 0.87;

  private final Config config;
  private final DastgahConfig sections;
  private final Feedback feedback;

  DastgahSetup(Config config, Feedback feedback) {
    this.config = config;
    this.feedback = feedback;
    sections = config.sections(DastgahConfig.class);
  }

  TrainingSetup<DastgahSettings> prepare(
      List<Example> examples, @Nullable Model<DastgahSettings> start) {
    if (sections.model().method() != Method.NETWORK) {
      throw new InputException(
          config.file(),
          "model.method: only the network makes a bundle; run the other methods with 'crossval' or 'eval dastgah --config'");
    }
    ClassNames names = new ClassNames(config, start);
    Optional<Bundle> melody = melodyBundle(start);
    Tracker tracker = melody.<Tracker>map(MelodyModel::of).orElse(Melodies.TRACKER);
    List<DastgahSamples.Recording> recordings =
        Parallel.map(
            "Pitch tracks",
            examples,
            example -> recording(names.truthOf(example), tracker),
            feedback);
    List<GroundTruth> truths =
        recordings.stream().map(DastgahSamples.Recording::groundTruth).toList();
    if (names.readsSpellings()) {
      ClassNames.explain(truths, feedback);
    }
    List<String> found = truths.stream().map(GroundTruth::mode).distinct().toList();
    Classes classes = names.classes(found);
    List<String> labels = classes.labels();
    if (labels.size() < 2 || recordings.isEmpty()) {
      throw new InputException(
          config.file(),
          "training needs usable recordings of at least two classes, and has " + found);
    }
    DastgahSettings settings = settings(start, classes);
    Model<DastgahSettings> model =
        Model.of(network(labels, start), labels, settings)
            .withData(melody.map(Hearing::carrying).orElseGet(Archive::new));
    // A class that only shares its name with one of the base model has none of its melodies.
    Model<DastgahSettings> ancestor =
        start != null && start.settings().persian() == classes.persian() ? start : null;
    if (settings.rules().gushehs()) {
      model = enrol(recordings, ancestor == null ? Radif.EMPTY : Radif.of(ancestor)).into(model);
    }
    Samples samples =
        new DastgahSamples(recordings, classes, settings.features(), sections.augment());
    if (ancestor != null && Collections.indexOfSubList(labels, ancestor.labels()) == 0) {
      samples =
          withRehearsal(samples, ancestor, classes, 1 - (double) found.size() / labels.size());
    }
    if (start != null && !labels.equals(start.labels())) {
      String hint =
          labels.containsAll(start.labels())
              ? ""
              : "; model.classes=added keeps the base model's beside yours";
      feedback.info("The model's classes are now " + String.join(", ", labels) + hint);
    }
    return new TrainingSetup<>(model, samples, truths.stream().map(GroundTruth::example).toList());
  }

  /** The melody model that the config names, or else that of the model to start from. */
  private Optional<Bundle> melodyBundle(@Nullable Model<DastgahSettings> start) {
    String named = sections.model().melody();
    if (named.isEmpty()) {
      return Optional.ofNullable(start).flatMap(Hearing::melodyBundle);
    }
    Path file = InputFiles.path(named);
    return Optional.of(
        Bundle.meansShipped(file, MelodyModel.TASK)
            ? Bundle.shipped(MelodyModel.TASK, config.run().version())
            : Bundle.read(file, MelodyModel.TASK));
  }

  /** A bundle's decoding stays unless it is set. One whose rules are all off takes the config's. */
  private DastgahSettings settings(@Nullable Model<DastgahSettings> start, Classes classes) {
    DecodingConfig decoding = sections.decoding();
    int features = sections.model().features();
    if (start != null) {
      DastgahSettings base = start.settings();
      DecodingRules rules = base.rules().areOff() ? decoding.rules() : base.rules();
      decoding =
          config.decodingOver(
              new DecodingConfig(base.temperature(), decoding.calibrate(), rules),
              DecodingConfig.class);
      features = base.features();
    }
    return new DastgahSettings(
        features, Melodies.TRACKER, decoding.temperature(), decoding.rules(), classes.persian());
  }

  /**
   * The more of the classes the data lacks, the more is rehearsed, or the few would swallow the
   * rest.
   */
  private Samples withRehearsal(
      Samples own, Model<DastgahSettings> start, Classes classes, double lacking) {
    double share = config.run().finetune().rehearse();
    List<DastgahSamples.Recording> synthetic =
        share > 0 ? SyntheticPerformances.rehearsed(start) : List.of();
    if (synthetic.isEmpty()) {
      return own;
    }
    Samples melodies =
        new DastgahSamples(synthetic, classes, start.settings().features(), sections.augment());
    Samples rehearsed = new DistilledMelodies(melodies, new Predictor(start.network()));
    return new Rehearsal(own, rehearsed, Math.max(share, Math.min(MOST_REHEARSED, lacking)));
  }

  private Radif enrol(List<DastgahSamples.Recording> recordings, Radif known) {
    List<Reference> own = new ArrayList<>();
    for (DastgahSamples.Recording recording : recordings) {
      Enrolment.of(recording.groundTruth(), recording.tracks().get(0).get(), feedback)
          .ifPresent(own::add);
    }
    if (!own.isEmpty()) {
      feedback.info("Enrolling the gushehs of " + own.size() + " recordings");
    }
    return known.with(own);
  }

  private DastgahSamples.Recording recording(GroundTruth truth, Tracker tracker) {
    List<Path> entries =
        PitchTracks.forTraining(
            truth.example(),
            tracker,
            sections.augment(),
            new FeatureCache(config.cache()),
            feedback);
    return new DastgahSamples.Recording(
        truth,
        entries.stream()
            .<Supplier<PitchTrack>>map(entry -> () -> PitchTracks.load(entry))
            .toList());
  }

  /** Other classes bring a new head, in which those that the old one knew keep their weights. */
  private Network network(List<String> labels, @Nullable Model<DastgahSettings> start) {
    long seed = config.run().seed();
    if (start == null) {
      return Network.initial(sections.model().build(labels.size()), seed);
    }
    if (labels.equals(start.labels())) {
      return start.network();
    }
    List<LayerSpec> layers = start.network().layers();
    List<LayerSpec> head =
        sections.model().head(layers.get(layers.size() - 2).inputs(), labels.size());
    return start.network().withHead(head, i -> start.labels().indexOf(labels.get(i)), seed);
  }
}
