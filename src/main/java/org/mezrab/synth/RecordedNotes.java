package org.mezrab.synth;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Row;
import org.mezrab.io.Table;

/**
 * Recordings of single notes and of handling noise, listed in a manifest with the columns {@code
 * path}, {@code instrument} and {@code key}. A row without a key is a noise.
 */
public final class RecordedNotes {
  /** No recordings. */
  public static final RecordedNotes NONE = new RecordedNotes(List.of(), List.of(), 1);

  /** A recording begins where it first reaches this share of its peak. */
  private static final float ATTACK = 0.08f;

  /** A note is played from any recording within this many semitones of the nearest. */
  private static final double NEARBY = 3;

  private static final int BLOCK = 32;

  private final List<List<Recording>> instruments;
  private final List<Audio> noises;
  private final int rate;

  private record Recording(Audio audio, double key) {}

  private RecordedNotes(List<List<Recording>> instruments, List<Audio> noises, int rate) {
    this.instruments = instruments;
    this.noises = noises;
    this.rate = rate;
  }

  /** Reads the recordings of a folder with a {@code manifest.csv}, for playing at a rate in Hz. */
  public static RecordedNotes read(Path folder, int rate, Feedback feedback) {
    Path manifest = folder.resolve("manifest.csv");
    Table table = Table.named(manifest, List.of("path"));
    int keyColumn = table.column(List.of("key"));
    Map<String, List<Recording>> instruments = new TreeMap<>();
    List<Audio> noises = new ArrayList<>();
    for (Row row : table.rows()) {
      Path file = folder.resolve(InputFiles.path(row.cell(table.column(List.of("path")))));
      if (row.cell(keyColumn).isEmpty()) {
        noises.add(fromAttack(AudioFiles.read(file, rate, feedback)));
        continue;
      }
      double key = row.number(keyColumn);
      if (key < 12 || key > 127) {
        throw row.fault("the key should be a MIDI number from 12 to 127");
      }
      // At twice the rate, a straight line between two samples is near enough for resampling.
      instruments
          .computeIfAbsent(row.cell(table.column(List.of("instrument"))), name -> new ArrayList<>())
          .add(new Recording(fromAttack(AudioFiles.read(file, 2 * rate, feedback)), key));
    }
    if (instruments.isEmpty()) {
      throw new InputException(manifest, "lists no note with a 'key'");
    }
    return new RecordedNotes(List.copyOf(instruments.values()), List.copyOf(noises), rate);
  }

  private static Audio fromAttack(Audio audio) {
    float[] samples = audio.samples();
    AudioEffects.normalise(samples);
    int first = 0;
    while (first < samples.length - 1 && Math.abs(samples[first]) < ATTACK) {
      first++;
    }
    int from = Math.max(0, first - audio.rate() / 500);
    return new Audio(Arrays.copyOfRange(samples, from, samples.length), audio.rate());
  }

  boolean isEmpty() {
    return instruments.isEmpty();
  }

  /** Adds one of the noises, if there are any, from a sample on. */
  void addNoise(float[] samples, int start, double gain, SeededRandom random) {
    if (!noises.isEmpty()) {
      float[] noise = random.pick(noises).samples();
      for (int i = 0; i < noise.length && start + i < samples.length; i++) {
        samples[start + i] += (float) (gain * noise[i]);
      }
    }
  }

  /**
   * One of the instruments. Half the time it is played from recordings well below or above the
   * note, which makes a smaller or a larger instrument of it.
   */
  Strings strings(SeededRandom random) {
    List<Recording> recordings = random.pick(instruments);
    double resize = random.chance(0.5) ? random.uniform(-9, 4) : 0;
    double fading = random.chance(0.5) ? random.logUniform(0.3, 4) : 0;
    double damping = random.logUniform(0.004, 0.05);
    return (strokes, length) -> {
      float[] samples = new float[length];
      for (Strings.Stroke stroke : strokes) {
        double wanted = stroke.note().pitch() + resize;
        double nearest =
            recordings.stream().mapToDouble(r -> Math.abs(r.key - wanted)).min().orElseThrow();
        Recording recording =
            random.pick(
                recordings.stream()
                    .filter(r -> Math.abs(r.key - wanted) <= nearest + NEARBY)
                    .toList());
        play(samples, stroke, recording, fading, damping);
      }
      return samples;
    };
  }

  /** {@code fading} is an added decay per second, and {@code damping} the release in seconds. */
  private void play(
      float[] samples, Strings.Stroke stroke, Recording recording, double fading, double damping) {
    Note note = stroke.note();
    float[] source = recording.audio.samples();
    int start = (int) (note.start() * rate);
    int end = Math.min(samples.length, (int) ((note.end() + 7 * damping) * rate));
    double place = 0;
    double step = 0;
    double gain = Math.pow(note.velocity() / 100.0, 2);
    double shrink = 1;
    for (int i = start; i < end && place < source.length - 1; i++) {
      if ((i - start) % BLOCK == 0) {
        double time = (double) (i - start) / rate;
        step = 2 * Math.pow(2, (stroke.keyAt(time) - recording.key) / 12);
        boolean runsOut = source.length - place < 7 * damping * step * rate;
        shrink = Math.exp(-(time < note.duration() && !runsOut ? fading : 1 / damping) / rate);
      }
      int below = (int) place;
      samples[i] +=
          (float) (gain * (source[below] + (place - below) * (source[below + 1] - source[below])));
      place += step;
      gain *= shrink;
    }
  }
}
