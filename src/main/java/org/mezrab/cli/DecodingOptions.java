package org.mezrab.cli;

import org.mezrab.chord.ChordRecognizer;
import org.mezrab.chord.model.ChordModel;
import picocli.CommandLine.Option;

/** How chords are decoded. */
final class DecodingOptions {
  enum Size {
    LARGE,
    MAJMIN
  }

  @Option(
      names = "--vocabulary",
      paramLabel = "SIZE",
      description = "large (the default: all that the model knows) or majmin.")
  private Size size = Size.LARGE;

  @Option(
      names = "--no-smoothing",
      description = "Give each frame its likeliest chord, without Viterbi.")
  private boolean raw;

  ChordModel.Options get() {
    return new ChordModel.Options(size == Size.MAJMIN, !raw);
  }

  ChordRecognizer applyTo(ChordRecognizer recognizer) {
    ChordRecognizer sized = size == Size.MAJMIN ? recognizer.majorMinorOnly() : recognizer;
    return raw ? sized.withoutSmoothing() : sized;
  }
}
