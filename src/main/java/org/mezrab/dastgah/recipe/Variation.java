package org.mezrab.dastgah.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dastgah.melody.Tone;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.Keys;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Checks;
import org.mezrab.io.FloatList;

/**
 * The {@code augment} section of a config: other ways in which a melody might have been played and
 * tracked.
 */
public record Variation(
    double intonationCents,
    double excerpts,
    double shortestSeconds,
    double drone,
    double rubato,
    double sung,
    int renderings) {
  /**
   * A tracker that hears a note with a drone often reports their common subharmonic, such as a
   * third of the pitch.
   */
  private static final double THIRD_SUBHARMONIC = -19.02;

  /** Checks the values. */
  public Variation {
    Checks.range("intonation_cents", intonationCents, 0, 50);
    Checks.range("excerpts", excerpts, 0, 1);
    Checks.range("shortest_seconds", shortestSeconds, 2, 600);
    Checks.range("drone", drone, 0, 1);
    Checks.range("rubato", rubato, 0, 2);
    Checks.range("sung", sung, 0, 1);
    Checks.range("renderings", renderings, 0, 20);
  }

  /**
   * A variant of a track. Transposition needs none: the features do not change with it.
   *
   * @param centre a key near which a drone might be tuned
   */
  PitchTrack apply(PitchTrack whole, double centre, Dice dice) {
    PitchTrack track = whole;
    if (dice.chance(excerpts) && track.seconds() > shortestSeconds) {
      double length = dice.logUniform(shortestSeconds, track.seconds());
      double start = dice.uniform(0, track.seconds() - length);
      track = track.excerpt(start, start + length);
    }
    double[] bends =
        IntStream.range(0, 12).mapToDouble(i -> dice.normal(intonationCents / 100)).toArray();
    double origin = dice.uniform(0, 12);
    PitchTrack played =
        replay(
            track,
            dice.chance(drone) ? dice.uniform(0.05, 0.5) : 0,
            centre + dice.pick(0, 0, 0, -5, -7, -2, -12),
            dice);
    if (dice.chance(sung)) {
      sing(played.keys(), dice);
    }
    return played.map(
        key -> {
          double place = Keys.pitchClass(key - origin);
          int below = (int) place;
          return key
              + bends[below % 12] * (1 - place + below)
              + bends[(below + 1) % 12] * (place - below);
        });
  }

  /** Adds what a voice or a ney does and frets do not: slides between notes, drift, and vibrato. */
  private static void sing(float[] keys, Dice dice) {
    double follow = dice.logUniform(0.12, 0.6);
    double wander = dice.uniform(0.01, 0.05);
    double depth = dice.uniform(0, 0.5);
    double step = 2 * Math.PI * dice.uniform(4.5, 7) * PitchTrack.STEP;
    double pitch = 0;
    double drift = 0;
    for (int i = 0; i < keys.length; i++) {
      pitch = Math.abs(keys[i] - pitch) > 6 ? keys[i] : pitch + follow * (keys[i] - pitch);
      drift = 0.99 * drift + wander * dice.noise();
      keys[i] = keys[i] > 0 ? (float) (pitch + drift + depth * Math.sin(step * i)) : 0;
    }
  }

  /** Plays each tone again at another length, with wobble, and sometimes lost under a drone. */
  private PitchTrack replay(PitchTrack track, double droneShare, double droneKey, Dice dice) {
    float[] keys = track.keys();
    FloatList result = new FloatList();
    double tempo = Math.exp(dice.normal(0.5 * rubato));
    double wobble = dice.uniform(0, 0.25);
    double[] favour = IntStream.range(0, 24).mapToDouble(i -> dice.normal(0.7 * rubato)).toArray();
    int at = 0;
    for (Tone tone : Tone.of(track)) {
      int from = (int) Math.round(tone.start() / PitchTrack.STEP);
      int to = (int) Math.round(tone.end() / PitchTrack.STEP);
      result.add(Arrays.copyOfRange(keys, at, from), from - at);
      float[] frames =
          new float
              [(int)
                  Math.max(
                      2,
                      Math.min(
                          500,
                          (to - from)
                              * tempo
                              * Math.exp(
                                  dice.normal(rubato)
                                      + favour[
                                          (int) (2 * Keys.pitchClass(tone.key() - droneKey + 0.25))
                                              % 24])))];
      int clear =
          !dice.chance(droneShare) ? frames.length : dice.chance(0.4) ? 0 : frames.length / 2;
      double heard =
          dice.chance(0.7) ? droneKey : tone.key() + dice.pick(List.of(THIRD_SUBHARMONIC, -12.0));
      double offset = dice.normal(0.5 * wobble);
      for (int i = 0; i < frames.length; i++) {
        float key = keys[from + i * (to - from) / frames.length];
        frames[i] =
            key <= 0 ? 0 : (float) (i < clear ? key + offset + wobble * dice.noise() : heard);
      }
      result.add(frames, frames.length);
      at = to;
    }
    return new PitchTrack(result.toArray());
  }
}
