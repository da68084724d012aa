package org.mezrab.train.data;

import java.nio.file.Path;
import java.util.Locale;
import java.util.function.LongFunction;
import org.mezrab.io.Feedback;
import org.mezrab.synth.Corpus;

/** The two sets of synthetic recordings that fine-tuning renders into its cache. */
public enum SyntheticSet {
  /** Those that are trained on. */
  REHEARSED(48),
  /** Those that are only scored. */
  SCORED(12);

  /** The length of each, in seconds. */
  public static final double SECONDS = 20;

  private final int clips;

  SyntheticSet(int clips) {
    this.clips = clips;
  }

  /**
   * Renders whatever is missing, and gives the data set's folder.
   *
   * @param kind names all that the clips depend on, beside their set
   * @param corpus the recipe for a seed
   */
  public Path render(
      String kind, LongFunction<Corpus> corpus, FeatureCache cache, Feedback feedback) {
    Path folder = cache.folder().resolve(("studies-" + kind + "-" + this).toLowerCase(Locale.ROOT));
    corpus.apply(name().hashCode()).build(Corpus.synthetic(clips), clips, folder, feedback);
    return folder;
  }
}
