package org.mezrab.dastgah.training;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.mezrab.dastgah.baselines.Clip;
import org.mezrab.dastgah.metrics.DastgahMetrics;
import org.mezrab.dastgah.metrics.GroundTruth;
import org.mezrab.dastgah.model.Classes;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.score.Scores;

/** Recordings, or excerpts of them, each with its pitch track and its truth. */
record ClipSet(List<Item> items) {
  /** One of them. An excerpt's name ends in its start. */
  record Item(String name, GroundTruth truth, Clip clip) {}

  /** Reads recordings, and cuts them into excerpts of the given length unless that is 0. */
  static ClipSet read(
      List<Example> examples,
      double seconds,
      Tracker tracker,
      @Nullable FeatureCache cache,
      Feedback feedback) {
    List<Item> items = new ArrayList<>();
    Parallel.each(
        "Pitch tracks",
        examples,
        example -> cut(example, PitchTracks.read(example, tracker, cache, feedback), seconds),
        items::addAll,
        feedback);
    return new ClipSet(items);
  }

  private static List<Item> cut(Example example, PitchTrack track, double seconds) {
    GroundTruth truth = GroundTruth.of(example);
    List<Item> items = new ArrayList<>();
    for (Clip clip : Clip.cut(example.file(), track, seconds)) {
      String place = seconds > 0 ? "@" + Math.round(clip.start()) : "";
      items.add(new Item(example.name() + place, truth, clip));
    }
    return items;
  }

  /** These clips with their truths read for a model. */
  ClipSet forClasses(Classes classes) {
    return new ClipSet(
        items.stream()
            .map(
                item ->
                    new Item(item.name, GroundTruth.of(item.truth.example(), classes), item.clip))
            .toList());
  }

  /** The scores of a classifier, with the confusion at the given level. */
  Scores score(Function<Clip, DastgahMetrics.Finding> classifier, Level level, Feedback feedback) {
    Function<Item, DastgahMetrics.Answer> answer =
        item ->
            new DastgahMetrics.Answer(
                item.name, DastgahMetrics.Finding.of(item.truth), classifier.apply(item.clip));
    return DastgahMetrics.of(Parallel.map("Scoring", items, answer, feedback), level);
  }
}
