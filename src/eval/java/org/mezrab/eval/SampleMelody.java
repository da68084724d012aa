package org.mezrab.eval;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.mezrab.TinyData;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.synth.Piece;
import org.mezrab.synth.Rendering;
import org.mezrab.synth.TarRenderer;

/** Writes the synthetic melody in Shur on D that {@code data/} holds, as a score and on the tar. */
public final class SampleMelody {
  private static final int D4 = 62;
  private static final double SECONDS = 25;

  /** The tar is tuned at random, so the first take that is within these semitones is kept. */
  private static final double IN_TUNE = 0.15;

  private SampleMelody() {}

  /** Arguments: the MIDI file and the WAV file to write. */
  public static void main(String[] args) {
    Piece piece =
        Piece.read(
            TinyData.midi(Path.of(args[0]), TinyData.melody(Mode.SHUR.scale(), D4, 70, 2)), null);
    Rendering take =
        Stream.iterate(1, seed -> seed + 1)
            .map(seed -> TarRenderer.render(piece, SECONDS, TinyData.RATE, new SeededRandom(seed)))
            .filter(each -> Math.abs(each.transposition()) < IN_TUNE)
            .findFirst()
            .orElseThrow();
    TinyData.wav(Path.of(args[1]), take.audio());
  }
}
