package org.mezrab.chord.training;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.audio.AudioFiles;
import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.DecodingConfig;
import org.mezrab.chord.model.ModelConfig;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.chord.windows.Encoding;
import org.mezrab.chord.windows.Recording;
import org.mezrab.chord.windows.RecordingLoader;
import org.mezrab.chord.windows.WindowSet;
import org.mezrab.config.Config;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Parallel;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.spec.LayerSpec;
import org.mezrab.nn.spec.NormSpec;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.FeatureCache;
import org.mezrab.train.data.Rehearsal;
import org.mezrab.train.data.Samples;
import org.mezrab.train.data.SyntheticSet;

/**
 * Prepares chord training: the vocabulary, the network, the cached features and the normalisation.
 */
final class ChordSetup {
  private final Config config;
  private final ChordConfig sections;
  private final ModelConfig architecture;
  private final Augmentation augment;
  private final FeatureCache cache;
  private final Feedback feedback;

  ChordSetup(Config config, Feedback feedback) {
    this.config = config;
    this.feedback = feedback;
    sections = config.sections(ChordConfig.class);
    architecture = sections.model();
    augment = sections.augment();
    cache = new FeatureCache(config.cache());
  }

  TrainingSetup<ChordSettings> prepare(
      List<Example> examples, @Nullable Model<ChordSettings> start) {
    Vocabulary vocabulary = vocabulary(examples, start);
    FrontEnd given =
        start == null ? new FrontEnd(sections.features(), 0, 1) : start.settings().frontEnd();
    // A piece whose roots are all koron would otherwise be "corrected" to the nearest semitone.
    FeatureConfig features =
        vocabulary.hasQuarterTones() ? given.features().withoutTuning() : given.features();
    FrontEnd provisional = new FrontEnd(features, given.mean(), given.deviation());
    RecordingLoader loader = new RecordingLoader(vocabulary, provisional, cache, feedback);
    record Loaded(Example example, Recording recording) {}

    List<Loaded> loaded =
        Parallel.map(
            "Features", examples, example -> new Loaded(example, load(example, loader)), feedback);
    if (loaded.isEmpty()) {
      throw new InputException(config.file(), "none of the recordings can be used");
    }
    List<Recording> all = loaded.stream().map(Loaded::recording).toList();
    FrontEnd frontEnd = start == null ? normalising(features, all) : provisional;
    boolean bass = start == null ? architecture.bass() : start.settings().bass();
    DecodingConfig decoding =
        start == null
            ? sections.decoding()
            : config.decodingOver(start.settings().decoding(), DecodingConfig.class);
    Encoding encoding = new Encoding(frontEnd, vocabulary, bass);
    Samples samples = samples(all, encoding);
    if (start != null && start.labels().equals(vocabulary.labels())) {
      samples =
          Rehearsal.distilling(
              samples,
              () -> rehearsed(encoding),
              start.network(),
              config.run().finetune().rehearse());
    }
    return new TrainingSetup<>(
        Model.of(
            network(vocabulary, start, bass),
            vocabulary.labels(),
            ChordSettings.of(frontEnd, vocabulary, bass, decoding)),
        samples,
        loaded.stream().map(Loaded::example).toList());
  }

  private Samples samples(List<Recording> recordings, Encoding encoding) {
    WindowSet windows = new WindowSet(recordings, encoding.frontEnd());
    return new ChordSamples(windows, new AugmentationSteps(augment, windows), encoding);
  }

  /** Only their features count, so they are read under a vocabulary that has all their chords. */
  private Samples rehearsed(Encoding encoding) {
    FrontEnd frontEnd = encoding.frontEnd();
    RecordingLoader loader = new RecordingLoader(Vocabulary.LARGE, frontEnd, cache, feedback);
    List<Recording> recordings =
        Parallel.map(
            "Synthetic music",
            SyntheticSongs.of(
                SyntheticSet.REHEARSED, frontEnd.features().frames(), cache, feedback),
            song -> loader.load(song.file(), song.labelFile(), ""),
            feedback);
    return samples(recordings, new Encoding(frontEnd, Vocabulary.LARGE, encoding.bass()));
  }

  /** A front end with the mean and the deviation of the training features. */
  private static FrontEnd normalising(FeatureConfig features, List<Recording> recordings) {
    List<Recording.Moments> all = recordings.stream().map(Recording::moments).toList();
    double count = all.stream().mapToDouble(Recording.Moments::count).sum();
    double mean = all.stream().mapToDouble(Recording.Moments::sum).sum() / count;
    double variance =
        all.stream().mapToDouble(Recording.Moments::squares).sum() / count - mean * mean;
    return new FrontEnd(features, mean, Math.sqrt(Math.max(1e-6, variance)));
  }

  private Vocabulary vocabulary(List<Example> examples, @Nullable Model<ChordSettings> start) {
    return switch (architecture.vocabulary()) {
      case KEEP -> start == null ? Vocabulary.LARGE : Vocabulary.of(start);
      case LARGE -> Vocabulary.LARGE;
      case MAJMIN -> Vocabulary.MAJOR_MINOR;
      case LABELS, FREE -> {
        Set<String> found = new TreeSet<>();
        Parallel.each(
            "Labels",
            examples,
            e ->
                LabelFiles.read(
                    e.labelFile(), e.annotation(), LabelFiles.Kind.CHORDS_FIRST, Feedback.NONE),
            segments -> segments.forEach(s -> found.add(s.label())),
            Feedback.NONE);
        Vocabulary own =
            Vocabulary.from(found, architecture.vocabulary() == ModelConfig.Classes.FREE);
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

  private Network network(
      Vocabulary vocabulary, @Nullable Model<ChordSettings> start, boolean bass) {
    if (start == null) {
      return Network.initial(architecture.build(vocabulary), config.run().seed());
    }
    if (start.labels().equals(vocabulary.labels())) {
      return start.network();
    }
    List<LayerSpec> layers = start.network().layers();
    int body = layers.size() - 2;
    start.require(body > 0 && layers.get(body - 1) instanceof NormSpec);
    Vocabulary old = Vocabulary.of(start);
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
            ModelConfig.head((NormSpec) layers.get(body - 1), vocabulary, bass),
            ancestor,
            config.run().seed());
  }

  private Recording load(Example example, RecordingLoader loader) {
    Recording recording = loader.load(example.file(), example.labelFile(), example.annotation());
    return augment.shiftOn() == Augmentation.Domain.WAVEFORM
        ? recording.withShifts(
            shifted(example.file(), loader.frontEnd().features().frames()), -augment.shiftDown())
        : recording;
  }

  private List<Path> shifted(Path file, Spectrogram.Frames frames) {
    if (Spectrogram.isStored(file)) {
      throw new InputException(file, "has no waveform to shift; set augment.shift_on=cqt");
    }
    return IntStream.rangeClosed(-augment.shiftDown(), augment.shiftUp())
        .mapToObj(
            shift ->
                cache.entry(
                    file,
                    new FeatureCache.Extractor(
                        Spectrogram.describe(frames) + " shifted " + shift,
                        f ->
                            Spectrogram.shifted(AudioFiles.source(f, Feedback.NONE), frames, shift)
                                .values())))
        .toList();
  }
}
