package org.mezrab.chord.windows;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
    List<Segment> labels = read.until(features.seconds(), feedback);
    requireKnown(labels, labelFile);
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

  private void requireKnown(List<Segment> labels, Path labelFile) {
    Set<String> seen = new HashSet<>();
    for (Segment segment : labels) {
      if (seen.add(segment.label()) && isForeign(segment.label())) {
        throw new InputException(
            labelFile,
            TextFiles.quote(segment.label())
                + " at "
                + Numbers.fixed(segment.start(), 2)
                + " s is not a chord of the vocabulary; model.vocabulary=labels takes the classes from your labels");
      }
    }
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
