package org.mezrab.dastgah.training;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dastgah.features.Tone;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Checks;
import org.mezrab.io.FloatList;

/**
 * The {@code augment} section of a config: other ways in which a melody might have been played and
 * tracked.
 */
public record Augmentation(
    double intonationCents,
    double excerpts,
    double shortestSeconds,
    double drone,
    double rubato,
    double sung,
    int renderings,
    boolean ringing,
    int ensembles,
    double longestSeconds,
    double neutralCents,
    double invented) {
  /**
   * A tracker that hears a note with a drone often reports their common subharmonic, such as a
   * third of the pitch.
   */
  private static final double THIRD_SUBHARMONIC = -19.02;

  private static final int QUARTER_TONES = 24;

  /** The limits of a replayed tone, in frames. */
  private static final int SHORTEST_TONE = 2;

  private static final int LONGEST_TONE = 500;

  /** Checks the values. */
  public Augmentation {
    Checks.range("intonation_cents", intonationCents, 0, 50);
    Checks.range("excerpts", excerpts, 0, 1);
    Checks.range("shortest_seconds", shortestSeconds, 2, 600);
    Checks.range("drone", drone, 0, 1);
    Checks.range("rubato", rubato, 0, 2);
    Checks.range("sung", sung, 0, 1);
    Checks.range("renderings", renderings, 0, 20);
    Checks.that(
        longestSeconds == 0 || longestSeconds > shortestSeconds,
        "longest_seconds should be 0, or above shortest_seconds");
    Checks.range("ensembles", ensembles, 0, 20);
    Checks.range("neutral_cents", neutralCents, 0, 50);
    Checks.range("invented", invented, 0, 0.9);
  }

  /**
   * A variant of a track. Transposition needs none: the features do not change with it.
   *
   * @param centre a key near which a drone might be tuned
   */
  PitchTrack apply(PitchTrack whole, double centre, SeededRandom random) {
    PitchTrack track = whole;
    if (longestSeconds > 0 && track.seconds() > longestSeconds) {
      double start = random.uniform(0, track.seconds() - longestSeconds);
      track = track.excerpt(start, start + longestSeconds);
    }
    if (random.chance(excerpts) && track.seconds() > shortestSeconds) {
      double length = random.logUniform(shortestSeconds, track.seconds());
      double start = random.uniform(0, track.seconds() - length);
      track = track.excerpt(start, start + length);
    }
    double[] bends =
        IntStream.range(0, 12).mapToDouble(i -> random.normal(intonationCents / 100)).toArray();
    double origin = random.uniform(0, 12);
    PitchTrack played =
        replay(
            track,
            random.chance(drone) ? random.uniform(0.05, 0.5) : 0,
            centre + random.pick(0, 0, 0, -5, -7, -2, -12),
            random);
    if (random.chance(sung)) {
      sing(played.keys(), random);
    }
    return played.map(
        key -> {
          double place = MidiPitch.pitchClass(key - origin);
          int below = (int) place;
          return key
              + bends[below % 12] * (1 - place + below)
              + bends[(below + 1) % 12] * (place - below);
        });
  }

  /**
   * Moves each neutral note of a track, a quarter tone off its tonic's semitones, as players'
   * tastes do.
   */
  PitchTrack retune(PitchTrack track, double tonic, SeededRandom random) {
    if (neutralCents == 0) {
      return track;
    }
    double[] shifts =
        IntStream.range(0, 12).mapToDouble(i -> random.normal(neutralCents / 100)).toArray();
    return track.map(
        key -> {
          double place = MidiPitch.pitchClass(key - tonic);
          double neutral = Math.pow(Math.sin(Math.PI * place), 2);
          return key + neutral * shifts[(int) place % 12];
        });
  }

  /** Adds what a voice or a ney does and frets do not: slides between notes, drift, and vibrato. */
  private static void sing(float[] keys, SeededRandom random) {
    double follow = random.logUniform(0.12, 0.6);
    double wander = random.uniform(0.01, 0.05);
    double depth = random.uniform(0, 0.5);
    double step = 2 * Math.PI * random.uniform(4.5, 7) * PitchTrack.STEP;
    double pitch = 0;
    double drift = 0;
    for (int i = 0; i < keys.length; i++) {
      pitch = Math.abs(keys[i] - pitch) > 6 ? keys[i] : pitch + follow * (keys[i] - pitch);
      drift = 0.99 * drift + wander * random.noise();
      keys[i] = keys[i] > 0 ? (float) (pitch + drift + depth * Math.sin(step * i)) : 0;
    }
  }

  /** Plays each tone again at another length, with wobble, and sometimes lost under a drone. */
  private PitchTrack replay(
      PitchTrack track, double droneShare, double droneKey, SeededRandom random) {
    float[] keys = track.keys();
    FloatList result = new FloatList();
    double tempo = Math.exp(random.normal(0.5 * rubato));
    double wobble = random.uniform(0, 0.25);
    // A player lingers on some degrees and hurries over others.
    double[] lingering =
        IntStream.range(0, QUARTER_TONES).mapToDouble(i -> random.normal(0.7 * rubato)).toArray();
    int at = 0;
    for (Tone tone : Tone.of(track)) {
      int from = (int) Math.round(tone.start() / PitchTrack.STEP);
      int to = (int) Math.round(tone.end() / PitchTrack.STEP);
      result.add(Arrays.copyOfRange(keys, at, from), from - at);
      int degree = (int) (2 * MidiPitch.pitchClass(tone.key() - droneKey + 0.25)) % QUARTER_TONES;
      double stretch = Math.exp(random.normal(rubato) + lingering[degree]);
      double length = (to - from) * tempo * stretch;
      float[] frames = new float[(int) Math.max(SHORTEST_TONE, Math.min(LONGEST_TONE, length))];
      int clear = clearFrames(frames.length, droneShare, random);
      double heard =
          random.chance(0.7)
              ? droneKey
              : tone.key() + random.pick(List.of(THIRD_SUBHARMONIC, -12.0));
      double offset = random.normal(0.5 * wobble);
      for (int i = 0; i < frames.length; i++) {
        float key = keys[from + i * (to - from) / frames.length];
        frames[i] =
            key <= 0 ? 0 : (float) (i < clear ? key + offset + wobble * random.noise() : heard);
      }
      result.add(frames, frames.length);
      at = to;
    }
    return new PitchTrack(result.toArray());
  }

  /** For how many of a tone's frames the tracker hears it, and not the drone: all, half or none. */
  private static int clearFrames(int frames, double droneShare, SeededRandom random) {
    if (!random.chance(droneShare)) {
      return frames;
    }
    return random.chance(0.4) ? 0 : frames / 2;
  }
}
