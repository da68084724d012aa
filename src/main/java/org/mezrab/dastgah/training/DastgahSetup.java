package org.mezrab.dastgah.training;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mezrab.config.Config;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.DecodingConfig;
import org.mezrab.dastgah.model.DecodingRules;
import org.mezrab.dastgah.model.Method;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dastgah.model.Radif;
import org.mezrab.dastgah.model.Reference;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;

/** Prepares dastgah training: the classes, the network and the cached pitch tracks. */
final class DastgahSetup {
  /** The known modes in their own order, then the user's classes by name. */
  private static final Comparator<String> CLASS_ORDER =
      Comparator.comparingInt(
              (String name) ->
                  ModeNames.parse(name).map(Mode::ordinal).orElse(Mode.values().length))
          .thenComparing(name -> name);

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
    List<DastgahSamples.Recording> recordings =
        Parallel.map("Pitch tracks", examples, this::recording, feedback);
    List<String> found =
        recordings.stream()
            .map(recording -> recording.groundTruth().mode())
            .distinct()
            .sorted(CLASS_ORDER)
            .toList();
    List<String> labels =
        start != null && start.labels().containsAll(found) ? start.labels() : found;
    if (labels.size() < 2 || recordings.isEmpty()) {
      throw new InputException(
          config.file(),
          "training needs usable recordings of at least two classes, and has " + found);
    }
    DastgahSettings settings = settings(start);
    Model<DastgahSettings> model = Model.of(network(labels, start), labels, settings);
    if (settings.rules().gushehs()) {
      model = enrol(recordings, start == null ? Radif.EMPTY : Radif.of(start)).into(model);
    }
    return new TrainingSetup<>(
        model, new DastgahSamples(recordings, labels, settings.features(), sections.augment()));
  }

  /** A bundle's own settings stay. One of format 1 has no rules, and takes the config's. */
  private DastgahSettings settings(@Nullable Model<DastgahSettings> start) {
    DecodingConfig decoding = sections.decoding();
    if (start == null) {
      return new DastgahSettings(
          sections.model().features(), Melodies.TRACKER, decoding.temperature(), decoding.rules());
    }
    return start.settings().rules().equals(DecodingRules.NONE)
        ? start.settings().withRules(decoding.rules())
        : start.settings();
  }

  private Radif enrol(List<DastgahSamples.Recording> recordings, Radif known) {
    List<Reference> own = new ArrayList<>();
    for (DastgahSamples.Recording recording : recordings) {
      Enrolment.of(recording.groundTruth(), PitchTracks.load(recording.tracks().get(0)), feedback)
          .ifPresent(own::add);
    }
    if (!own.isEmpty()) {
      feedback.info("Enrolling the gushehs of " + own.size() + " recordings");
    }
    return known.with(own);
  }

  private DastgahSamples.Recording recording(Example example) {
    return new DastgahSamples.Recording(
        GroundTruth.of(example),
        PitchTracks.forTraining(
            example.file(), sections.augment(), new FeatureCache(config.cache()), feedback));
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
