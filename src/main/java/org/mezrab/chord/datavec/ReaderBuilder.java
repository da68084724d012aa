package org.mezrab.chord.datavec;

import java.io.File;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mezrab.io.Feedback;

/** Chooses what a {@link ChordRecordReader} gives. Every choice has a default. */
public final class ReaderBuilder {
  private boolean majorMinor;
  private @Nullable File model;
  private @Nullable File cache;
  private WindowTransform transform = (window, random) -> window;
  private boolean shuffle;
  private long seed;
  private @Nullable Feedback feedback;

  ReaderBuilder() {}

  /**
   * Takes the 25 classes of major, minor and N in place of the 170. A frame whose chord holds
   * neither triad is masked.
   *
   * @return this builder
   */
  public ReaderBuilder majorMinor() {
    majorMinor = true;
    return this;
  }

  /**
   * Gives what a Mezrab model is trained on, and so what its DL4J export takes: its classes, window
   * and scaling, its bass outputs if it has them, and arrays of [batch, frames, values].
   *
   * @param bundle a chord bundle, or {@code Path.of("chords")} for the shipped one
   * @return this builder
   */
  public ReaderBuilder forModel(Path bundle) {
    model = bundle.toFile();
    return this;
  }

  /**
   * Adds a step after those that were added before.
   *
   * @param step such as a {@link PitchShift}
   * @return this builder
   */
  public ReaderBuilder transform(WindowTransform step) {
    transform = transform.andThen(step);
    return this;
  }

  /**
   * Gives each pass an order of its own. By default the windows come by the path of their
   * recording, and then by time.
   *
   * @return this builder
   */
  public ReaderBuilder shuffle() {
    shuffle = true;
    return this;
  }

  /**
   * Seeds the order and the steps.
   *
   * @param value any number; 0 by default
   * @return this builder
   */
  public ReaderBuilder seed(long value) {
    seed = value;
    return this;
  }

  /**
   * Keeps the spectrograms for later readers and runs. By default they go into a temporary folder,
   * which closing the reader deletes.
   *
   * @param folder made if it is missing; it may be the cache of a training run
   * @return this builder
   */
  public ReaderBuilder cache(Path folder) {
    cache = folder.toFile();
    return this;
  }

  /**
   * Goes on past bad files. By default the first one throws, so that none is left out unnoticed.
   *
   * @param listener gets the bad files, warnings and progress; it is not serialised with the reader
   * @return this builder
   */
  public ReaderBuilder feedback(Feedback listener) {
    feedback = listener;
    return this;
  }

  /**
   * Makes the reader.
   *
   * @return a reader that is yet to be given its split
   * @throws IllegalStateException if both {@link #majorMinor} and {@link #forModel} chose the
   *     classes
   */
  public ChordRecordReader build() {
    if (majorMinor && model != null) {
      throw new IllegalStateException("a model brings its own classes; leave out majorMinor()");
    }
    return new ChordRecordReader(
        new ReaderSettings(majorMinor, model, cache, transform, shuffle, seed), feedback);
  }
}
