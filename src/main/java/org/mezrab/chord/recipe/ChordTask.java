package org.mezrab.chord.recipe;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.metrics.ChordMetrics;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordWriter;
import org.mezrab.chord.model.Spectrogram;
import org.mezrab.io.Batch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Numbers;
import org.mezrab.model.Bundle;
import org.mezrab.train.Examiner;
import org.mezrab.train.Lesson;
import org.mezrab.train.Model;
import org.mezrab.train.Task;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.FeatureCache;

/** Chords, for the shared workflows. */
public final class ChordTask implements Task {
  /** Labels may outlast their audio by this many seconds before that is reported. */
  private static final double SLACK = 1;

  private final ChordModel.Options options;

  /** The task, scoring models with the given decoding. */
  public ChordTask(ChordModel.Options options) {
    this.options = options;
  }

  @Override
  public String name() {
    return ChordModel.TASK;
  }

  @Override
  public Set<String> extensions() {
    return Spectrogram.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Feedback feedback) {
    return Examples.paired(source, extensions(), LabelFiles.EXTENSIONS, feedback);
  }

  @Override
  public FeatureCache.Extractor extractor(Feedback feedback) {
    return spectrograms(feedback);
  }

  private static FeatureCache.Extractor spectrograms(Feedback feedback) {
    return new FeatureCache.Extractor(
        Spectrogram.CQT.toString(), file -> Spectrogram.read(file, feedback).values());
  }

  /** The quickest file to get a recording's features from. */
  static Path features(Path file, @Nullable FeatureCache cache, Feedback feedback) {
    return cache == null || Spectrogram.isStored(file)
        ? file
        : cache.entry(file, spectrograms(feedback));
  }

  @Override
  public Lesson lesson(
      Config config, List<Example> examples, @Nullable Bundle start, Feedback feedback) {
    return new ChordLesson(config, feedback)
        .prepare(examples, start == null ? null : Model.of(start));
  }

  @Override
  public Examiner examiner(
      List<Example> examples, @Nullable FeatureCache cache, Feedback feedback) {
    record Case(Example example, Path features, boolean free) {}
    List<Case> cases =
        Batch.map(
            "Held-out features",
            examples,
            e ->
                new Case(
                    e,
                    features(e.file(), cache, feedback),
                    LabelFiles.read(e.labelFile(), false, feedback).stream()
                        .anyMatch(s -> Harte.parse(s.label()).isEmpty())),
            feedback);
    return model -> {
      ChordModel chords = new ChordModel(model);
      boolean free =
          chords.vocabulary().hasFreeLabels()
              || (cache != null && cases.stream().anyMatch(Case::free));
      return ChordMetrics.total(
          Batch.map(
              "Scoring",
              cases,
              c ->
                  ChordMetrics.evaluate(
                      c.example.name(),
                      LabelFiles.read(c.example.labelFile(), !free, Feedback.NONE),
                      ChordWriter.segments(
                          chords.transcribe(Spectrogram.read(c.features, feedback), options)),
                      free),
              feedback));
    };
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    List<Segment> labels = LabelFiles.read(example.labelFile(), false, feedback);
    double seconds = Spectrogram.read(example.file(), feedback).seconds();
    double end = labels.get(labels.size() - 1).end();
    if (end > seconds + SLACK) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "the labels run to "
                  + Numbers.fixed(end, 1)
                  + " s, but the audio ends at "
                  + Numbers.fixed(seconds, 1)
                  + " s"));
    }
    try {
      LabelFiles.readChords(example.labelFile(), Feedback.NONE);
    } catch (InputException e) {
      feedback.failed(new InputException(e.getMessage() + " (it can serve only as a free label)"));
    }
    return new Inspection(
        seconds,
        labels.stream()
            .collect(
                Collectors.groupingBy(
                    s -> Harte.parse(s.label()).map(ChordMetrics::quality).orElse(s.label()),
                    Collectors.summingDouble(Segment::duration))));
  }

  @Override
  public BiFunction<Path, Feedback, JsonNode> analyser(Model model) {
    ChordModel chords = new ChordModel(model);
    return (file, feedback) ->
        ChordWriter.json(file, chords.transcribe(Spectrogram.read(file, feedback), options));
  }
}
