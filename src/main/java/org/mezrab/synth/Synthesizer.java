package org.mezrab.synth;

import java.nio.file.Path;
import org.mezrab.annotation.Score;
import org.mezrab.io.Limits;

/** Plays a score with General MIDI instruments, without effects. */
public interface Synthesizer {
  /** Mono samples at {@code rate} Hz, exactly {@code length} of them. */
  float[] play(Score score, int rate, int length);

  /**
   * FluidSynth where it is installed, since it is faster and reads SF3; otherwise the JDK's
   * synthesizer.
   */
  static Synthesizer of(Path soundFont) {
    Limits.sizeOfRegularFile(soundFont);
    return FluidSynth.isInstalled() ? new FluidSynth(soundFont) : new JdkSynth(soundFont);
  }

  /** The JDK's synthesizer with the system's sound font, or with its own simple instruments. */
  static Synthesizer builtIn() {
    return new JdkSynth(null);
  }
}
