package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** The sound of a lead and of those who play with it, and the way to its recording. */
final class Mix {
  /** An attack of a part that is quieter than this, beside the lead, is hardly heard. */
  private static final double AUDIBLE = 0.1;

  private final float[] samples;
  private final List<Note> attacks;
  private final Sounds sounds;
  private final SeededRandom random;
  private final int rate;

  /** The RMS of the lead while it sounds. */
  private final double leadLevel;

  Mix(Player.Take lead, Sounds sounds, SeededRandom random) {
    this.sounds = sounds;
    this.random = random;
    rate = sounds.rate();
    samples = whole(lead);
    attacks = new ArrayList<>(lead.attacks());
    leadLevel = soundingLevel(samples, lead.lead());
    if (random.chance(0.5)) {
      addHandling(lead.lead().notes());
    }
  }

  private static float[] whole(Player.Take take) {
    float[] sum = take.melody().clone();
    Vectors.add(sum, take.drones(), 1);
    return sum;
  }

  private static double soundingLevel(float[] sound, Lead lead) {
    double share = (lead.track().voiced().length + 1.0) / (lead.track().keys().length + 1);
    return Vectors.rms(sound) / Math.sqrt(share) + 1e-9;
  }

  int length() {
    return samples.length;
  }

  double seconds() {
    return (double) samples.length / rate;
  }

  /** The distinct attacks of all the parts, in seconds. */
  List<Double> attacks() {
    return Rendering.attacks(attacks.stream(), seconds());
  }

  /** Adds another player, at a level beside the lead's. */
  void add(Player.Take take, double level) {
    float[] sound = whole(take);
    Vectors.add(samples, sound, level * leadLevel / soundingLevel(sound, take.lead()));
    attacks.addAll(level > AUDIBLE ? take.attacks() : List.of());
  }

  /** Adds a drummer, at a level beside the lead's. */
  void add(Percussion.Take take, double level) {
    AudioEffects.mix(samples, take.samples(), level * leadLevel);
    attacks.addAll(level > AUDIBLE ? take.strokes() : List.of());
  }

  /** Fingers that slide, stop a string or touch it, around the ends of the notes. */
  private void addHandling(List<Note> notes) {
    double share = random.uniform(0.05, 0.5);
    double level = leadLevel * random.decibels(-22, -2);
    for (Note note : notes) {
      if (note.duration() > 0.15 && random.chance(share)) {
        double time = note.end() - random.uniform(0, Math.min(0.25, note.duration() - 0.08));
        sounds
            .notes()
            .addNoise(samples, (int) (time * rate), level * random.decibels(-8, 0), random);
      }
    }
  }

  /** Strings that nobody strikes, tuned to some of the notes, which ring along with them. */
  void addSympatheticStrings(List<Note> notes) {
    float[] ringing = new float[samples.length];
    for (int string = random.between(2, 8); string > 0; string--) {
      double hz = MidiPitch.hz(random.pick(notes).pitch() - random.pick(0, 0, 12));
      int period = (int) Math.max(2, Math.round(rate / hz - 0.25));
      float feedback = (float) Math.pow(1e-3, 1 / (hz * random.uniform(1, 5)));
      float[] line = new float[period];
      float last = 0;
      for (int i = 0; i < samples.length; i++) {
        float value = line[i % period];
        line[i % period] = samples[i] + feedback * (0.75f * value + 0.25f * last) + 1e-15f;
        last = value;
        ringing[i] += value;
      }
    }
    AudioEffects.mix(samples, ringing, Vectors.rms(samples) * random.decibels(-20, -6));
  }

  /** Puts the sound in a room and records it; if {@code varied}, on any equipment. */
  Audio record(boolean varied) {
    AudioEffects effects = new AudioEffects(random, rate);
    if (random.chance(0.8)) {
      effects.room(
          samples,
          random.logUniform(0.2, varied ? 2.5 : 1.2),
          random.decibels(-22, varied ? 0 : -8));
    }
    effects.equalise(samples);
    if (varied && random.chance(0.15)) {
      effects.oldRecord(samples);
    } else if (random.chance(0.8)) {
      effects.addNoise(samples, random.decibels(-60, varied ? -20 : -30));
    }
    if (varied && random.chance(0.25)) {
      effects.compress(samples, random.uniform(0.2, 0.7));
    }
    AudioEffects.normalise(samples);
    // A recording that is cut off ends in a click, which is no attack.
    int silence = varied && random.chance(0.3) ? (int) (rate * random.uniform(0.2, 1)) : 0;
    return new Audio(Arrays.copyOf(samples, samples.length + silence), rate);
  }
}
