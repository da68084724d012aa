package org.mezrab.synth;

import java.util.List;
import org.mezrab.dsp.SeededRandom;

/** The kinds of instrument that can play a melody. */
public enum Instrument {
  /** A delay-loop string, single or doubled, as on a setar or a tar. */
  TAR(2, 52, 70),
  /** Courses of delay-loop strings that ring on. */
  SANTUR(1, 58, 78),
  /** A string of decaying partials with a random body. */
  MODAL(4.5, 51, 72),
  /** Recorded notes. */
  RECORDED(3.5, 51, 74),
  /** A sound font's plucked and struck instruments. */
  FONT_PLUCKED(3, 51, 75),
  /** A modelled singer. */
  SINGER(2.5, 47, 73),
  /** A modelled ney. */
  NEY(1.8, 58, 85),
  /** A modelled bowed string, such as a kamancheh's. */
  BOWED(1, 55, 79),
  /** A sound font's winds, bowed strings and voices. */
  FONT_SUSTAINED(1.7, 56, 79);

  /** Pianos, harpsichord, dulcimer and harp, by their General MIDI programs from 0. */
  private static final List<Integer> RINGING_PROGRAMS = List.of(0, 0, 1, 6, 15, 15, 46);

  /** Guitars, sitar, banjo, shamisen and koto. */
  private static final List<Integer> LUTE_PROGRAMS =
      List.of(24, 25, 25, 26, 27, 104, 105, 105, 106, 107);

  /** Violins, cello, voice, reeds, flutes and shanai. */
  private static final List<Integer> SUSTAINED_PROGRAMS =
      List.of(40, 40, 41, 42, 110, 110, 53, 68, 69, 71, 73, 73, 74, 75, 77, 77, 111);

  /** How often it is chosen, beside the others. */
  final double weight;

  private final double lowestMiddle;
  private final double highestMiddle;

  Instrument(double weight, double lowestMiddle, double highestMiddle) {
    this.weight = weight;
    this.lowestMiddle = lowestMiddle;
    this.highestMiddle = highestMiddle;
  }

  /** Whether it is played from a sound font. */
  public boolean needsSoundFont() {
    return this == FONT_PLUCKED || this == FONT_SUSTAINED;
  }

  /** A key around which it might play a melody. */
  double register(SeededRandom random) {
    return random.uniform(lowestMiddle, highestMiddle);
  }

  /** A player with a random instrument of this kind. */
  Player player(Sounds sounds, SeededRandom random) {
    int rate = sounds.rate();
    return switch (this) {
      case TAR ->
          new StringPlayer(
              Strings.modelled(random, rate, random.logUniform(0.8, 4), random.between(1, 2)),
              StringPlayer.Technique.LUTE,
              random,
              rate);
      case SANTUR ->
          new StringPlayer(
              Strings.modelled(random, rate, random.uniform(2, 6), 3),
              StringPlayer.Technique.DULCIMER,
              random,
              rate);
      case MODAL -> either(new ModalString(random, rate, random.logUniform(1, 7)), random, rate);
      case RECORDED -> either(sounds.notes().strings(random), random, rate);
      case FONT_PLUCKED -> {
        boolean rings = random.chance(0.4);
        int program = random.pick(rings ? RINGING_PROGRAMS : LUTE_PROGRAMS);
        yield new StringPlayer(
            Strings.of(random.pick(sounds.fonts()), program, rate),
            rings ? StringPlayer.Technique.DULCIMER : StringPlayer.Technique.LUTE,
            random,
            rate);
      }
      case SINGER ->
          sustained(SustainedTone.voice(random, rate), random.uniform(0, 0.9), random, rate);
      case NEY -> sustained(SustainedTone.ney(random, rate), random.uniform(0, 0.3), random, rate);
      case BOWED ->
          sustained(SustainedTone.bowed(random, rate), random.uniform(0, 0.15), random, rate);
      case FONT_SUSTAINED -> {
        Synthesizer font = random.pick(sounds.fonts());
        int program = random.pick(SUSTAINED_PROGRAMS);
        yield (notes, length) -> {
          Gesture gesture = new Gesture(notes, (double) length / rate, 0, random);
          return gesture.take(font.play(gesture.score(program), rate, length));
        };
      }
    };
  }

  /** Strings that serve as a lute's or, less often, as a dulcimer's. */
  private static Player either(Strings strings, SeededRandom random, int rate) {
    StringPlayer.Technique technique =
        random.chance(0.25) ? StringPlayer.Technique.DULCIMER : StringPlayer.Technique.BENDING_LUTE;
    return new StringPlayer(strings, technique, random, rate);
  }

  private static Player sustained(
      SustainedTone tone, double tahrir, SeededRandom random, int rate) {
    return (notes, length) -> {
      Gesture gesture = new Gesture(notes, (double) length / rate, tahrir, random);
      return gesture.take(tone.sound(gesture, length));
    };
  }
}
