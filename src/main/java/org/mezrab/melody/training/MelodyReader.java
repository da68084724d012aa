package org.mezrab.melody.training;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import org.mezrab.audio.AudioFiles;
import org.mezrab.config.RunConfig.Layout;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Numbers;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.features.MelodyFiles;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.model.Outputs;
import org.mezrab.model.Bundle;
import org.mezrab.train.DataReader;
import org.mezrab.train.data.Audition;
import org.mezrab.train.data.Column;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;
import org.mezrab.train.data.LabelKind;

/** Finds and checks the recordings and labels of melody data sets. */
final class MelodyReader implements DataReader {
  private static final LabelKind LABELS =
      new LabelKind(
          MelodyFiles.EXTENSIONS,
          List.of("f0", "pitch", "melod", "note", "midi"),
          MelodyReader::fit);

  /** Labels may end this many seconds after their audio, as a last note's release does. */
  private static final double OVERRUN = 1;

  /** Onset sets have files named {@code .notes} too, which hold bare times and so do not fit. */
  @Override
  public Evidence evidence(Path source) {
    Optional<Path> named = Examples.namedLabelFile(source);
    if (named.isPresent()) {
      return holdsMelody(named.get()) ? Evidence.DECLARED : Evidence.NONE;
    }
    Optional<Path> paired =
        Examples.labelFiles(source, extensions(), LABELS)
            .findFirst()
            .filter(MelodyReader::holdsMelody);
    if (paired.isEmpty()) {
      return Evidence.NONE;
    }
    return LABELS.isNamedIn(InputFiles.name(paired.get())) ? Evidence.CERTAIN : Evidence.LIKELY;
  }

  private static LabelKind.Fit fit(Path file) {
    return holdsMelody(file) ? LabelKind.Fit.YES : LabelKind.Fit.NO;
  }

  private static boolean holdsMelody(Path file) {
    try {
      return !InputFiles.extension(file).equals("onsets")
          && MelodyFiles.read(file, OptionalDouble.of(PitchTrack.STEP), Feedback.NONE)
                  .track()
                  .voiced()
                  .length
              > 0;
    } catch (InputException noMelody) {
      return false;
    }
  }

  @Override
  public Set<String> extensions() {
    return AudioFiles.EXTENSIONS;
  }

  @Override
  public List<Example> examples(Path source, Layout layout, Feedback feedback) {
    return Examples.paired(source, extensions(), LABELS, layout, feedback);
  }

  @Override
  public List<Column> columns() {
    return List.of(
        Column.PATH,
        Column.LABELS,
        Column.PITCH_STEP,
        Column.TEXTURE,
        Column.SPLIT,
        Column.PERFORMER,
        Column.SONG,
        Column.ALBUM);
  }

  @Override
  public String classUnit() {
    return "seconds";
  }

  @Override
  public Inspection inspect(Example example, Feedback feedback) {
    long samples =
        AudioFiles.source(example.file(), feedback).stream(
            MelodyFeatures.RATE, (block, count) -> {});
    double seconds = (double) samples / MelodyFeatures.RATE;
    if (MelodySetup.isBand(example)) {
      return new Inspection(seconds, Map.of("band", seconds));
    }
    PitchTrack track = MelodySetup.labels(example, feedback).track();
    double[] voiced = track.voiced();
    if (track.excerpt(seconds + OVERRUN, track.seconds() + seconds + OVERRUN).voiced().length > 0) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "the melody runs to "
                  + Numbers.fixed(track.seconds(), 1)
                  + " s, but the audio ends at "
                  + Numbers.fixed(seconds, 1)
                  + " s"));
    }
    if (2 * Arrays.stream(voiced).filter(key -> !Outputs.covers(key)).count() > voiced.length) {
      feedback.failed(
          new InputException(
              example.labelFile(),
              "most pitches are beyond the network's range, D2 to G6; are they in Hz?"));
    }
    double sounding = Math.min(seconds, voiced.length * PitchTrack.STEP);
    return new Inspection(seconds, Map.of("melody", sounding, "rest", seconds - sounding));
  }

  @Override
  public Optional<Function<Example, Audition>> listener() {
    return Optional.of(new MelodyAudition(MelodyModel.of(Bundle.shipped(MelodyModel.TASK))));
  }
}
