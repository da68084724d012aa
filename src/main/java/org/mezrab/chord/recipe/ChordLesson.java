package org.mezrab.chord.recipe;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.model.Architecture;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.FrontEnd;
import org.mezrab.chord.model.Spectrogram;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Batch;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.train.Lesson;
import org.mezrab.train.Model;
import org.mezrab.train.config.Config;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;

/**
 * Prepares chord training: the vocabulary, the network, the cached features and the normalisation.
 */
final class ChordLesson {
  private final Config config;
  private final Architecture architecture;
  private final Augmentation augment;
  private final FeatureCache cache;
  private final Feedback feedback;

  /** A recording, with the sums that global normalisation needs. */
  private record Prepared(
      ChordSamples.Recording recording, double count, double sum, double squares) {}

  ChordLesson(Config config, Feedback feedback) {
    this.config = config;
    this.feedback = feedback;
    architecture = config.section("model", Architecture.class);
    augment = config.section("augment", Augmentation.class);
    cache = new FeatureCache(config.cache());
  }

  Lesson prepare(List<Example> examples, @Nullable Model start) {
    ChordSettings.Decoding decoding = config.section("decoding", ChordSettings.Decoding.class);
    ChordSettings base =
        start != null
            ? start.settings(ChordSettings.class)
            : new ChordSettings(
                Spectrogram.CQT,
                config.section("features", ChordSettings.Features.class),
                0,
                1,
                0,
                architecture.bass(),
                decoding);
    Vocabulary vocabulary = vocabulary(examples, start);
    // A piece whose roots are all koron would otherwise be "corrected" to the nearest semitone.
    ChordSettings.Features features =
        new ChordSettings.Features(
            base.features().scaling(),
            base.features().tuning() && !vocabulary.hasQuarterTones(),
            base.features().window());
    BiFunction<Double, Double, ChordSettings> settings =
        (mean, deviation) ->
            new ChordSettings(
                base.cqt(),
                features,
                mean,
                deviation,
                vocabulary.qualities(),
                base.bass(),
                decoding);
    FrontEnd provisional = new FrontEnd(settings.apply(base.mean(), base.deviation()));
    List<Prepared> all =
        Batch.map(
            "Features", examples, example -> prepare(example, vocabulary, provisional), feedback);
    if (all.isEmpty()) {
      throw new InputException(config.file(), "none of the recordings can be used");
    }
    double count = all.stream().mapToDouble(Prepared::count).sum();
    double mean = all.stream().mapToDouble(Prepared::sum).sum() / count;
    double variance = all.stream().mapToDouble(Prepared::squares).sum() / count - mean * mean;
    FrontEnd frontEnd =
        start != null
            ? provisional
            : new FrontEnd(settings.apply(mean, Math.sqrt(Math.max(1e-6, variance))));
    Model model =
        Model.of(network(vocabulary, start, base.bass()), vocabulary.labels(), frontEnd.settings());
    return new Lesson(
        model,
        new ChordSamples(
            all.stream().map(Prepared::recording).toList(), vocabulary, frontEnd, augment));
  }

  private Vocabulary vocabulary(List<Example> examples, @Nullable Model start) {
    return switch (architecture.vocabulary()) {
      case KEEP -> start == null ? Vocabulary.LARGE : new ChordModel(start).vocabulary();
      case LARGE -> Vocabulary.LARGE;
      case MAJMIN -> Vocabulary.MAJOR_MINOR;
      case LABELS, FREE -> {
        Set<String> found = new TreeSet<>();
        Batch.each(
            "Labels",
            examples,
            e -> LabelFiles.read(e.labelFile(), false, Feedback.NONE),
            segments -> segments.forEach(s -> found.add(s.label())),
            Feedback.NONE);
        Vocabulary own =
            Vocabulary.from(found, architecture.vocabulary() == Architecture.Classes.FREE);
        if (own.size() > LayerSpec.WIDEST / 4) {
          throw new InputException(
              config.file(),
              "the labels make "
                  + own.size()
                  + " classes, more than the limit of "
                  + LayerSpec.WIDEST / 4);
        }
        yield own;
      }
    };
  }

  private Network network(Vocabulary vocabulary, @Nullable Model start, boolean bass) {
    if (start == null) {
      return Network.initial(architecture.build(vocabulary), config.common().seed());
    }
    if (start.labels().equals(vocabulary.labels())) {
      return start.network();
    }
    List<LayerSpec> layers = start.network().layers();
    int body = layers.size() - 2;
    start.require(body > 0 && layers.get(body - 1) instanceof NormSpec);
    Vocabulary old = new ChordModel(start).vocabulary();
    // A class starts from the old one that is most like it; the bass and pitch-class outputs stay.
    IntUnaryOperator ancestor =
        output ->
            output >= vocabulary.size()
                ? output - vocabulary.size() + old.size()
                : old.indexOf(
                    vocabulary
                        .chord(output)
                        .map(c -> new Chord(2 * c.semitone(), c.notes(), 0).toString())
                        .orElse(vocabulary.labels().get(output)));
    return start
        .network()
        .withHead(
            Architecture.head((NormSpec) layers.get(body - 1), vocabulary, bass),
            ancestor,
            config.common().seed());
  }

  private Prepared prepare(Example example, Vocabulary vocabulary, FrontEnd frontEnd) {
    List<Segment> labels = LabelFiles.read(example.labelFile(), false, feedback);
    for (Segment segment : labels.stream().filter(ChordLesson.distinctLabels()).toList()) {
      Optional<Chord> chord = Harte.parse(segment.label());
      boolean foreign =
          chord.isEmpty()
              ? !vocabulary.labels().contains(segment.label())
              : chord.get().root() % 2 == 1
                  && !vocabulary.hasQuarterTones()
                  && vocabulary.qualities() > 0;
      if (foreign) {
        throw new InputException(
            example.labelFile(),
            TextFiles.quote(segment.label())
                + " at "
                + Numbers.fixed(segment.start(), 2)
                + " s is not a chord of the vocabulary; model.vocabulary=labels takes the classes from your labels");
      }
    }
    Path plain = ChordTask.features(example.file(), cache, feedback);
    Matrix values = Spectrogram.read(plain, feedback).values();
    Matrix targets = FrameTargets.of(labels, values.rows(), vocabulary);
    Path stored =
        cache.entry(
            example.labelFile(),
            new FeatureCache.Extractor(
                "chord targets " + values.rows() + vocabulary.labels(), file -> targets));
    double sum = 0;
    double squares = 0;
    for (float value : values.values()) {
      sum += value;
      squares += value * value;
    }
    List<Path> features =
        augment.shiftOn() == Augmentation.Domain.WAVEFORM
            ? shifted(example.file())
            : List.of(plain);
    return new Prepared(
        new ChordSamples.Recording(features, stored, targets.rows(), frontEnd.summarise(values)),
        values.values().length,
        sum,
        squares);
  }

  private static Predicate<Segment> distinctLabels() {
    Set<String> seen = new HashSet<>();
    return segment -> seen.add(segment.label());
  }

  private List<Path> shifted(Path file) {
    if (Spectrogram.isStored(file)) {
      throw new InputException(file, "has no waveform to shift; set augment.shift_on=cqt");
    }
    return IntStream.rangeClosed(-augment.shiftDown(), augment.shiftUp())
        .mapToObj(
            shift ->
                cache.entry(
                    file,
                    new FeatureCache.Extractor(
                        Spectrogram.CQT + " shifted " + shift,
                        f ->
                            Spectrogram.shifted(AudioFiles.source(f, Feedback.NONE), shift)
                                .values())))
        .toList();
  }
}
