package org.mezrab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.LabelFiles;
import org.mezrab.annotation.MidiFiles;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Quality;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.AtomicFiles;
import org.mezrab.model.Bundle;

/** Small sounds and data sets with known answers, made without any sound font. */
public final class TinyData {
  /** The sample rate of the sounds. */
  public static final int RATE = 22_050;

  private TinyData() {}

  /** Notes as decaying tones with six harmonics. */
  public static Audio play(List<Note> notes, double seconds) {
    float[] samples = new float[(int) (seconds * RATE)];
    for (Note note : notes) {
      int start = (int) (note.start() * RATE);
      int end = Math.min(samples.length, (int) (note.end() * RATE));
      double step = 2 * Math.PI * MidiPitch.hz(note.pitch()) / RATE;
      for (int i = 0; i < end - start; i++) {
        double sum = 0;
        for (int harmonic = 1; harmonic <= 6; harmonic++) {
          sum += Math.sin(harmonic * step * i) / Math.pow(harmonic, 1.3);
        }
        samples[start + i] +=
            (float)
                (0.08
                    * sum
                    * Math.exp(-1.2 * i / RATE)
                    * Math.min(1, Math.min(i / 20.0, (end - start - i) / 200.0)));
      }
    }
    return new Audio(samples, RATE);
  }

  /** Chords, each held for the given time over its bass note. */
  public static Audio chords(double each, String... labels) {
    List<Note> notes = new ArrayList<>();
    for (int i = 0; i < labels.length; i++) {
      Chord chord = Harte.chord(labels[i]);
      double start = i * each;
      IntStream.concat(
              IntStream.of(36 + (chord.semitone() + chord.bass()) % 12),
              IntStream.range(55, 67).filter(key -> chord.has(key - chord.semitone())))
          .forEach(
              key -> notes.add(Note.of(start, start + each, 0, key + chord.root() % 2 / 2.0, 90)));
    }
    return play(notes, each * labels.length);
  }

  /** Songs of eight random triads each, with their labels. */
  public static Path chords(Path folder, int songs) {
    for (int song = 0; song < songs; song++) {
      SeededRandom random = new SeededRandom(song);
      List<String> labels =
          Stream.generate(
                  () ->
                      Chord.of(
                              random.between(0, 11), random.chance(0.5) ? Quality.MAJ : Quality.MIN)
                          .toString())
              .limit(8)
              .toList();
      song(folder.resolve("song" + song), labels, labels);
    }
    return folder;
  }

  /** Writes a song of one-second chords, and a label for each. */
  public static void song(Path stem, List<String> played, List<String> labels) {
    AtomicFiles.write(Path.of(stem + ".wav"), chords(1, played.toArray(String[]::new)).toWav());
    AtomicFiles.write(
        Path.of(stem + ".lab"),
        LabelFiles.format(
            IntStream.range(0, labels.size())
                .mapToObj(i -> new Segment(i, i + 1, labels.get(i)))
                .toList()));
  }

  /**
   * Writes four songs under {@code data}, and a config that trains a tiny network on them into
   * {@code run}.
   */
  public static Path chordConfig(Path folder, String... moreLines) {
    Path config = folder.resolve("tiny.yaml");
    AtomicFiles.write(
        config,
        String.join(
            "\n",
            "data: " + chords(folder.resolve("data"), 4),
            "out: " + folder.resolve("run"),
            "split: {validation: 0.25}",
            "features: {window: 24}",
            "model: {vocabulary: majmin, layers: 1, width: 8, heads: 2, filter: 8, front_channels: 2, dropout: 0.1}",
            "training: {epochs: 2, batch_size: 4, steps_per_epoch: 6, learning_rate: 0.01, warmup_steps: 2}",
            String.join("\n", moreLines)));
    return config;
  }

  /** The weights of a run's best bundle. */
  public static float[] weights(Path run) {
    return Bundle.read(run.resolve("model.zip")).network().weights();
  }

  /**
   * A melody that wanders by steps through a scale, given in cents, and keeps coming to rest on the
   * tonic.
   */
  public static List<Note> melody(int[] scale, double tonic, int count, long seed) {
    SeededRandom random = new SeededRandom(seed);
    List<Note> notes = new ArrayList<>();
    double time = 0;
    int degree = 0;
    for (int i = 0; i < count || degree != 0; i++) {
      degree +=
          degree <= -3
              ? 1
              : degree >= 5 || (degree > 0 && i >= count)
                  ? -1
                  : i >= count ? 1 : random.pick(1, -1);
      double length = degree == 0 ? 0.6 : 0.25;
      notes.add(
          Note.of(
              time,
              time + length,
              0,
              tonic
                  + 12 * Math.floorDiv(degree, scale.length)
                  + scale[Math.floorMod(degree, scale.length)] / 100.0,
              90));
      time += length + (degree == 0 && random.chance(0.4) ? 0.4 : 0);
    }
    return notes;
  }

  /** Writes notes as a MIDI file with pitch bends. */
  public static Path midi(Path file, List<Note> notes) {
    AtomicFiles.write(file, MidiFiles.format(Score.bent(notes, 0)));
    return file;
  }

  /** Writes a sound as a WAV file. */
  public static Path wav(Path file, Audio audio) {
    AtomicFiles.write(file, audio.toWav());
    return file;
  }

  /** Writes a text file. */
  public static Path text(Path file, String text) {
    AtomicFiles.write(file, text);
    return file;
  }
}
