package org.mezrab.eval;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.TinyData;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputFiles;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.notation.scores.ScoreFiles;
import org.mezrab.synth.Synthesizer;

/**
 * Plays scores on one General MIDI instrument, with MIDI labels. Run by {@code eval/finetune.sh}.
 */
public final class NewInstrument {
  private static final double SECONDS = 15;
  private static final double USUAL_NOTE_SECONDS = 0.3;
  private static final int SEMITONES_UP = 7;

  private NewInstrument() {}

  /**
   * Arguments: a sound font, a program from 0, a folder of scores, how many of them, and a folder.
   */
  public static void main(String[] args) {
    Synthesizer font = Synthesizer.of(Path.of(args[0]));
    int program = Integer.parseInt(args[1]);
    List<Path> scores = InputFiles.find(Path.of(args[2]), ScoreFiles.EXTENSIONS);
    int count = Integer.parseInt(args[3]);
    for (int i = 0; i < count; i++) {
      Score score = Score.bent(opening(scores.get(i * scores.size() / count)), program);
      float[] samples =
          font.play(
              score, MelodyFeatures.RATE, (int) ((score.seconds() + 0.5) * MelodyFeatures.RATE));
      TinyData.wav(Path.of(args[4], i + ".wav"), new Audio(samples, MelodyFeatures.RATE));
      AtomicFiles.write(Path.of(args[4], i + ".mid"), MidiFiles.format(score));
    }
  }

  private static List<Note> opening(Path file) {
    Score written = ScoreFiles.read(file);
    double usual =
        Vectors.quantile(written.notes().stream().mapToDouble(Note::duration).toArray(), 0.5);
    return written.stretch(USUAL_NOTE_SECONDS / usual).notes().stream()
        .filter(note -> note.end() <= SECONDS)
        .map(note -> Note.of(note.start(), note.end(), 0, note.pitch() + SEMITONES_UP, 100))
        .toList();
  }
}
