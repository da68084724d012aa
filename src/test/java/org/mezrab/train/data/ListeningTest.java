package org.mezrab.train.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Quality;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.SeededRandom;

/** What {@code dataset check} hears with the shipped models. */
class ListeningTest {
  @TempDir private Path folder;

  private static List<Chord> progression(long seed) {
    SeededRandom random = new SeededRandom(seed);
    return Stream.generate(
            () -> Chord.of(random.between(0, 11), random.chance(0.5) ? Quality.MAJ : Quality.MIN))
        .limit(24)
        .toList();
  }

  private static List<String> names(List<Chord> chords, int semitones) {
    return chords.stream().map(chord -> chord.transpose(semitones).toString()).toList();
  }

  /** The line of the report that names a file, or nothing. */
  private static String about(Cli.Result result, String file) {
    return (result.out() + result.err())
        .lines()
        .filter(line -> line.contains(file))
        .collect(Collectors.joining());
  }

  @Test
  void chordLabelsThatAreTransposedLateOrAnotherSongsAreNamed() {
    List<String> played = names(progression(1), 0);
    TinyData.song(folder.resolve("right"), names(progression(2), 0), names(progression(2), 0));
    TinyData.song(folder.resolve("capo"), played, names(progression(1), 2));
    TinyData.song(folder.resolve("swapped"), names(progression(3), 0), names(progression(4), 0));
    List<String> late = new ArrayList<>(names(progression(5), 0));
    Collections.rotate(late, 2);
    TinyData.song(folder.resolve("delayed"), names(progression(5), 0), late);

    Cli.Result result = Cli.run("dataset", "check", folder);
    assertThat(result.code()).isEqualTo(1);
    assertThat(about(result, "capo.lab")).contains("2 semitones too high");
    assertThat(about(result, "delayed.lab")).contains("2.0 s late");
    assertThat(about(result, "swapped.lab")).contains("another recording's");
    assertThat(about(result, "right.lab")).isEmpty();
    assertThat(Cli.ok("dataset", "check", folder, "--no-listen")).doesNotContain("capo.lab");
  }

  private List<Note> solo(String name, long seed) {
    List<Note> notes = new ArrayList<>();
    SeededRandom random = new SeededRandom(seed);
    double time = 0.5;
    for (Note note : TinyData.melody(Mode.SHUR.scale(), 62, 40, seed)) {
      double length = random.uniform(0.15, 0.5);
      notes.add(Note.of(time, time + length, 0, note.pitch(), 90));
      time += length;
    }
    TinyData.wav(folder.resolve(name + ".wav"), TinyData.play(notes, time + 1));
    return notes;
  }

  private void onsets(String name, List<Note> notes, double delay) {
    TinyData.text(
        folder.resolve(name + ".onsets"),
        notes.stream().map(note -> (note.start() + delay) + "\n").collect(Collectors.joining()));
  }

  @Test
  void earlyOnsetsAreNamed() {
    onsets("right", solo("right", 1), 0);
    onsets("hasty", solo("hasty", 2), -0.2);
    Cli.Result result = Cli.run("dataset", "check", folder, "--task", "onsets");
    assertThat(about(result, "hasty.onsets")).containsPattern("0\\.(19|20|21) s early");
    assertThat(about(result, "right.onsets")).isEmpty();
  }

  @Test
  void melodyLabelsAnOctaveUpAreNamed() {
    TinyData.midi(folder.resolve("right.mid"), solo("right", 1));
    TinyData.midi(
        folder.resolve("guitar.mid"),
        solo("guitar", 2).stream()
            .map(note -> Note.of(note.start(), note.end(), 0, note.pitch() + 12, 90))
            .toList());
    Cli.Result result = Cli.run("dataset", "check", folder, "--task", "melody");
    assertThat(about(result, "guitar.mid")).contains("12 semitones too high");
    assertThat(about(result, "right.mid")).isEmpty();
  }
}
