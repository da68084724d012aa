package org.mezrab.synth;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.OnsetFiles;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.Csv;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;
import org.mezrab.io.Parallel;
import org.mezrab.io.TextFiles;
import org.mezrab.notation.scores.ScoreFiles;

/**
 * Renders pieces into a data set folder with a manifest. Each clip depends only on the seed and its
 * number, and finished clips are kept, so an interrupted run goes on where it stopped.
 *
 * @param renderer makes one clip from a piece
 * @param features turns a clip into the array that is stored in place of its audio; null to store
 *     WAV
 * @param labels which truth is written beside each clip
 */
public record Corpus(
    BiFunction<Piece, SeededRandom, Rendering> renderer,
    @Nullable BiFunction<Audio, SeededRandom, Matrix> features,
    Labels labels,
    long seed) {
  /** The kinds of truth. */
  public enum Labels {
    /** The chords. */
    CHORDS(".lab"),
    /** Every stroke, and in {@code .notes} the notes' times. */
    ONSETS(".onsets"),
    /** The lead's pitch track, with its {@code .notes.csv} and its {@code .onsets}. */
    MELODY(".f0.csv");

    private final String ending;

    Labels(String ending) {
      this.ending = ending;
    }
  }

  /**
   * The files of one piece, or none for a synthetic one; {@code song} keeps its clips together in a
   * split.
   */
  public record Source(String song, @Nullable Path midi, @Nullable Path labels) {}

  /** The sources of so many synthetic pieces. */
  public static List<Source> synthetic(int count) {
    return IntStream.range(0, count).mapToObj(i -> new Source("study" + i, null, null)).toList();
  }

  /** The scores and label files under an input, paired by their names. */
  public static List<Source> find(Path input) {
    Map<String, Source> sources = new TreeMap<>();
    for (Path file :
        InputFiles.find(
            input, InputFiles.union(ScoreFiles.EXTENSIONS, Set.of("lab", "jams", "csv")))) {
      if (!InputFiles.stem(file).equalsIgnoreCase("manifest") && !ScoreFiles.isStray(file)) {
        String song = InputFiles.key(input, file);
        boolean midi = ScoreFiles.EXTENSIONS.contains(InputFiles.extension(file));
        Source source =
            midi
                ? new Source(
                    song, file, InputFiles.sibling(file, LabelFiles.EXTENSIONS).orElse(null))
                : new Source(song, null, file);
        sources.merge(song, source, (first, second) -> first.midi == null ? second : first);
      }
    }
    return List.copyOf(sources.values());
  }

  /**
   * Marks a folder as made by a recipe. One that holds anything else is refused, so that nothing is
   * overwritten or mixed.
   */
  public static void claim(Path folder, String recipe) {
    Path mark = folder.resolve("synth.json");
    if (Files.exists(mark)
        ? !TextFiles.read(mark).equals(recipe)
        : Files.isDirectory(folder)
            && !InputFiles.find(folder, Set.of("csv", "lab", "wav", "npy", "onsets")).isEmpty()) {
      throw new InputException(
          folder, "holds other data, or clips made with other settings; choose another --out");
    }
    AtomicFiles.write(mark, recipe);
  }

  /** Renders {@code clips} clips, going round the sources in a shuffled order. */
  public void build(List<Source> sources, int clips, Path folder, Feedback feedback) {
    List<Source> order =
        clips < sources.size() ? new SeededRandom(seed).shuffled(sources) : sources;
    List<List<String>> rows = new ArrayList<>(List.of(List.of("path", "labels", "song")));
    Parallel.each(
        "Rendering",
        IntStream.range(0, clips).boxed().toList(),
        i -> clip(order.get(i % order.size()), i, folder),
        rows::add,
        feedback);
    AtomicFiles.write(folder.resolve("manifest.csv"), Csv.format(rows));
  }

  private List<String> clip(Source source, int number, Path folder) {
    String name = String.format(Locale.ROOT, "%s-%05d", source.song, number);
    String sound = name + (features == null ? ".wav" : ".npy");

    if (labels == Labels.CHORDS && source.midi != null && source.labels == null) {
      throw new InputException(source.midi, "has no chord labels beside it");
    }
    if (!Files.exists(folder.resolve(sound))) {
      Piece piece = Piece.read(source.midi, source.labels);
      if (source.midi != null && piece.score().notes().isEmpty()) {
        throw new InputException(source.midi, "has no notes");
      }
      SeededRandom random = new SeededRandom(seed, number);
      Rendering rendering = renderer.apply(piece, random);
      writeLabels(
          rendering, (ending, text) -> AtomicFiles.write(folder.resolve(name + ending), text));
      if (features == null) {
        AtomicFiles.write(folder.resolve(sound), rendering.audio().toWav());
      } else {
        Npy.write(folder.resolve(sound), features.apply(rendering.audio(), random));
      }
    }
    return List.of(sound, name + labels.ending, source.song);
  }

  /** Hands the ending and the text of each label file to a writer. */
  private void writeLabels(Rendering rendering, BiConsumer<String, String> writer) {
    switch (labels) {
      case CHORDS ->
          writer.accept(
              labels.ending, LabelFiles.format(Segment.merge(rendering.chords(), label -> label)));
      case ONSETS -> {
        writer.accept(labels.ending, OnsetFiles.format(rendering.strokes()));
        writer.accept(".notes", OnsetFiles.format(rendering.notes()));
      }
      case MELODY -> {
        writer.accept(labels.ending, rendering.lead().pitchTable());
        writer.accept(".notes.csv", rendering.lead().noteTable());
        writer.accept(".onsets", OnsetFiles.format(rendering.lead().attacks()));
      }
    }
  }
}
