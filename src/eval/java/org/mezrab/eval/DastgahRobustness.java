package org.mezrab.eval;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dastgah.DastgahRecognizer;
import org.mezrab.dastgah.DastgahResult;
import org.mezrab.dastgah.model.Level;
import org.mezrab.dastgah.model.ModeNames;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Parallel;
import org.mezrab.synth.Synthesizer;
import org.mezrab.train.data.Example;
import org.mezrab.train.data.Examples;

/**
 * How often the shipped dastgah model keeps its answer when only the sound changes. Run by {@code
 * eval/dastgah.sh robustness}.
 */
public final class DastgahRobustness {
  private static final int RATE = 16_000;
  private static final DastgahRecognizer RECOGNIZER = DastgahRecognizer.shipped();

  private DastgahRobustness() {}

  /** Arguments: the Persian data folder, the folder of worn copies of kdc, and a sound font. */
  public static void main(String[] args) {
    List<Path> kdc = InputFiles.find(Path.of(args[0], "kdc"), Set.of("mp3"));
    List<String> original =
        Parallel.map("", kdc, file -> ModeNames.of(RECOGNIZER.recognize(file)), Feedback.NONE);
    for (int seed = 0; seed < 3; seed++) {
      long key = seed;
      report(
          "kdc resampled by up to 600 cents, draw " + seed,
          kdc,
          original,
          file -> {
            int rate =
                (int)
                    (RATE
                        * Math.pow(2, new SeededRandom(key, kdc.indexOf(file)).uniform(-0.5, 0.5)));
            return RECOGNIZER.recognize(AudioFiles.read(file, rate, Feedback.NONE).samples(), RATE);
          });
    }
    report(
        "kdc at 16 kbit/s, 200 to 3500 Hz",
        kdc,
        original,
        file -> RECOGNIZER.recognize(Path.of(args[1]).resolve(file.getFileName())));

    List<Example> daramads =
        Examples.list(Path.of(args[0], "radif-midi"), Set.of()).stream()
            .filter(example -> example.column("gusheh").contains("Daramad"))
            .toList();
    List<Path> scores = daramads.stream().map(Example::file).toList();
    List<String> written =
        scores.stream().map(file -> ModeNames.of(RECOGNIZER.recognize(file))).toList();
    Synthesizer synthesizer = Synthesizer.of(Path.of(args[2]));
    for (int program : new int[] {0, 15}) {
      report(
          "radif daramads on " + (program == 0 ? "piano" : "dulcimer") + ", left to ring",
          scores,
          written,
          file -> {
            // Each pitch class has its own channel, so a bend leaves the other ringing notes alone.
            List<Note> notes =
                MidiFiles.read(file).notes().stream()
                    .map(
                        n ->
                            Note.of(
                                n.start() / 2,
                                n.end() / 2 + 1,
                                new int[] {0, 1, 2, 3, 4, 5, 6, 7, 8, 10, 11, 12}[n.key() % 12],
                                n.pitch() - 0.001,
                                90))
                    .toList();
            Score score = Score.bent(notes, program);
            return RECOGNIZER.recognize(
                synthesizer.play(score, RATE, (int) (score.seconds() * RATE)), RATE);
          });
    }
  }

  private static void report(
      String name, List<Path> files, List<String> before, Function<Path, DastgahResult> changed) {
    List<String> after = Parallel.map("", files, changed.andThen(ModeNames::of), Feedback.NONE);
    System.out.println(
        name
            + ": of "
            + files.size()
            + ", changed "
            + Arrays.stream(Level.values())
                .map(
                    level ->
                        level.key()
                            + " "
                            + IntStream.range(0, files.size())
                                .filter(
                                    i -> !level.of(before.get(i)).equals(level.of(after.get(i))))
                                .count())
                .toList());
  }
}
