package org.mezrab.eval;

import java.nio.file.Path;
import org.mezrab.TinyData;
import org.mezrab.dastgah.model.Mode;

/** Writes the invented melody in Shur that {@code data/} holds. */
public final class SampleMelody {
  private SampleMelody() {}

  /** Argument: the MIDI file to write. */
  public static void main(String[] args) {
    TinyData.midi(Path.of(args[0]), TinyData.melody(Mode.SHUR.scale(), 67, 70, 1));
  }
}
