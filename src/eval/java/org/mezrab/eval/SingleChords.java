package org.mezrab.eval;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Score;
import org.mezrab.audio.Audio;
import org.mezrab.chord.model.ChordModel;
import org.mezrab.io.Feedback;
import org.mezrab.io.Parallel;
import org.mezrab.model.Bundle;
import org.mezrab.synth.Synthesizer;

/**
 * Names single chords of two seconds: common guitar shapes strummed once, and keyboard chords held.
 */
public final class SingleChords {
  private static final int RATE = 22_050;
  private static final int[] STRINGS = {40, 45, 50, 55, 59, 64};

  /** Frets from the low string; x is not played. */
  private static final List<String> SHAPES =
      List.of(
          "C=x32010",
          "G=320003",
          "D=xx0232",
          "A=x02220",
          "E=022100",
          "F=133211",
          "B=x24442",
          "Am=x02210",
          "Em=022000",
          "Dm=xx0231",
          "Bm=x24432",
          "F#m=244222",
          "G7=320001",
          "E7=020100",
          "A7=x02020",
          "D7=xx0212",
          "B7=x21202",
          "Am7=x02010",
          "Em7=020000",
          "Dm7=xx0211",
          "Cmaj7=x32000",
          "Fmaj7=xx3210",
          "Dsus4=xx0233",
          "Asus2=x02200");

  private SingleChords() {}

  private record Trial(String group, Chord chord, int program, List<Integer> keys, double strum) {}

  /** Arguments: a bundle and a sound font. */
  public static void main(String[] args) {
    ChordModel model = ChordModel.of(Bundle.read(Path.of(args[0]), ChordModel.TASK));
    List<Trial> trials = new ArrayList<>();
    for (String shape : SHAPES) {
      String frets = shape.substring(shape.indexOf('=') + 1);
      List<Integer> keys =
          IntStream.range(0, 6)
              .filter(s -> frets.charAt(s) != 'x')
              .mapToObj(s -> STRINGS[s] + frets.charAt(s) - '0')
              .toList();
      IntStream.of(24, 25, 27)
          .forEach(
              program ->
                  trials.add(
                      new Trial(
                          "guitar",
                          Harte.chord(shape.substring(0, shape.indexOf('='))),
                          program,
                          keys,
                          0.02)));
    }
    for (Quality quality : Quality.COMMON) {
      for (int root = 0; root < 12; root += 2) {
        int key = 55 + root;
        List<Integer> keys =
            IntStream.concat(
                    IntStream.of(key - 12),
                    IntStream.range(0, 12)
                        .filter(n -> (quality.mask() >> n & 1) != 0)
                        .map(n -> key + n))
                .boxed()
                .toList();
        trials.add(
            new Trial("keys", Chord.of(key, quality), new int[] {0, 4, 19}[root / 2 % 3], keys, 0));
      }
    }
    Synthesizer synthesizer = Synthesizer.of(Path.of(args[1]));
    List<Chord> answers =
        Parallel.map(
            "",
            trials,
            trial -> {
              List<Note> notes =
                  IntStream.range(0, trial.keys.size())
                      .mapToObj(i -> Note.of(i * trial.strum, 2, 0, trial.keys.get(i), 90))
                      .toList();
              Audio audio =
                  new Audio(
                      synthesizer.play(Score.bent(notes, trial.program), RATE, 2 * RATE), RATE);
              return Harte.chord(
                      Collections.max(
                              model.transcribe(audio, ChordModel.Options.DEFAULT).chords(),
                              Comparator.comparingDouble(span -> span.end() - span.start()))
                          .label())
                  .over(0);
            },
            Feedback.NONE);
    for (String group : List.of("guitar", "keys")) {
      List<Integer> all =
          IntStream.range(0, trials.size())
              .filter(i -> trials.get(i).group.equals(group))
              .boxed()
              .toList();
      List<String> misses =
          all.stream()
              .filter(i -> !answers.get(i).equals(trials.get(i).chord))
              .map(i -> trials.get(i).chord + " as " + answers.get(i))
              .toList();
      System.out.println(
          group + ": " + (all.size() - misses.size()) + " of " + all.size() + " exact; " + misses);
    }
  }
}
