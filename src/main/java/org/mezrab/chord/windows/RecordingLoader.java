package org.mezrab.chord.windows;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.Labels;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.Matrix;
import org.mezrab.io.Numbers;
import org.mezrab.io.TextFiles;
import org.mezrab.train.data.FeatureCache;

/** Puts the spectrogram and the frame targets of a recording into the cache. */
public record RecordingLoader(
    Vocabulary vocabulary, FrontEnd frontEnd, FeatureCache cache, Feedback feedback) {
  /** The way from a recording to its spectrogram. */
  public static FeatureCache.Extractor spectrograms(Spectrogram.Frames frames, Feedback feedback) {
    return new FeatureCache.Extractor(
        Spectrogram.describe(frames), file -> Spectrogram.read(file, frames, feedback).values());
  }

  /** The quickest file to get a recording's spectrogram from. */
  public static Path spectrogram(
      Path file, Spectrogram.Frames frames, @Nullable FeatureCache cache, Feedback feedback) {
    return cache == null || Spectrogram.isStored(file)
        ? file
        : cache.entry(file, spectrograms(frames, feedback));
  }

  /** Loads one recording, with the chosen annotation of its label file. Thread-safe. */
  public Recording load(Path file, Path labelFile, String annotation) {
    Labels read = LabelFiles.open(labelFile, annotation, LabelFiles.Kind.CHORDS_FIRST, feedback);
    Spectrogram.Frames frames = frontEnd.features().frames();
    Path spectrogram = spectrogram(file, frames, cache, feedback);
    Spectrogram features = Spectrogram.read(spectrogram, frames, feedback);
    List<Segment> labels = known(read.until(features.seconds(), feedback), labelFile);
    Matrix values = features.values();
    FeatureCache.Extractor frameTargets =
        new FeatureCache.Extractor(
            "chord targets " + values.rows() + vocabulary.labels() + labels,
            ignored -> FrameTargets.of(labels, values.rows(), vocabulary));
    return new Recording(
        file,
        List.of(spectrogram),
        0,
        cache.entry(labelFile, frameTargets),
        FrameTargets.count(labels, values.rows()),
        frontEnd.summarise(values),
        Recording.Moments.of(values.values()));
  }

  /**
   * The labels, with X and a warning for each that the vocabulary cannot hold.
   *
   * @throws InputException if most are such, since the vocabulary is then the wrong one
   */
  private List<Segment> known(List<Segment> labels, Path labelFile) {
    Set<String> names = labels.stream().map(Segment::label).collect(Collectors.toSet());
    Set<String> foreign = names.stream().filter(this::isForeign).collect(Collectors.toSet());
    List<Segment> bad = labels.stream().filter(each -> foreign.contains(each.label())).toList();
    if (2 * bad.size() > labels.size()) {
      throw new InputException(labelFile, describe(bad.get(0)));
    }
    bad.forEach(each -> feedback.warn(labelFile + ": " + describe(each) + "; read as X"));
    return labels.stream()
        .map(
            each ->
                foreign.contains(each.label()) ? new Segment(each.start(), each.end(), "X") : each)
        .toList();
  }

  private static String describe(Segment foreign) {
    return TextFiles.quote(foreign.label())
        + " at "
        + Numbers.fixed(foreign.start(), 2)
        + " s is not a chord of the vocabulary"
        + " (model.vocabulary=labels takes the classes from your labels)";
  }

  private boolean isForeign(String label) {
    Optional<Chord> chord = Harte.parse(label);
    if (chord.isEmpty()) {
      return !vocabulary.labels().contains(label);
    }
    boolean quarterTone = chord.get().root() % 2 == 1;
    return quarterTone && !vocabulary.hasQuarterTones() && vocabulary.qualities() > 0;
  }
}
