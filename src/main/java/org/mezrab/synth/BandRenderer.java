package org.mezrab.synth;

import java.util.List;
import java.util.stream.Stream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.Dice;
import org.mezrab.dsp.Keys;

/** Renders pieces with General MIDI instruments, as written or varied. */
public final class BandRenderer {
  private static final double DRILL_SHARE = 0.07;

  private final List<Synthesizer> synthesizers;
  private final int rate;

  /** Each rendering uses one of the synthesizers, at random, and is made at {@code rate} Hz. */
  public BandRenderer(List<Synthesizer> synthesizers, int rate) {
    this.rate = rate;
    this.synthesizers = List.copyOf(synthesizers);
  }

  /** The score as written; bare chords get a random band. There are no effects. */
  public Rendering plain(Piece piece, double seconds, Dice dice) {
    Piece part = piece.excerpt(seconds, 1, dice);
    Arrangement arrangement =
        piece.score().notes().isEmpty()
            ? Band.arrange(part.chords(), false, dice)
            : Arrangement.of(part.score(), part.chords());
    float[] mix =
        arrangement.play(
            dice.pick(synthesizers), dice, rate, (int) Math.ceil(part.seconds() * rate));
    Studio.normalise(mix);
    return finish(arrangement, mix, 1);
  }

  /** With a random tempo, key or orchestration, tuning and studio. */
  public Rendering varied(Piece piece, double seconds, Dice dice) {
    Piece part = piece.excerpt(seconds, dice.logUniform(0.7, 1.15), dice);
    return produce(vary(part, piece.score().notes().isEmpty(), dice), part.seconds(), dice);
  }

  /** An invented study, produced likewise: an art song, a blues, or single chords. */
  public Rendering study(double seconds, Dice dice) {
    Arrangement arrangement =
        switch (dice.weighted(0.55, 0.33, 0.12)) {
          case 0 -> Recital.arrange(Progressions.functional(seconds, dice), dice);
          case 1 -> Band.arrange(Progressions.blues(seconds, dice), true, dice);
          default -> Band.drill(Reharmoniser.drill(seconds, dice), dice);
        };
    return produce(arrangement, seconds, dice);
  }

  private Rendering produce(Arrangement arrangement, double seconds, Dice dice) {
    // Sound made at one rate and played at another is out of tune by their ratio.
    int detuned =
        (int)
            Math.round(
                rate
                    * Math.pow(
                        2, (dice.chance(0.5) ? dice.uniform(-38, 38) : dice.normal(6)) / 1200));
    float[] mix =
        arrangement.play(
            dice.pick(synthesizers), dice, detuned, (int) Math.ceil(seconds * detuned));
    new Studio(dice, rate).master(mix);
    return finish(arrangement, mix, (double) detuned / rate);
  }

  private static Arrangement vary(Piece part, boolean bare, Dice dice) {
    if (!bare) {
      return part.chords().isEmpty()
          ? Arrangement.of(part.score(), List.of())
          : Orchestrator.vary(part.score(), part.chords(), dice);
    }
    return dice.chance(DRILL_SHARE)
        ? Band.drill(Reharmoniser.drill(part.seconds(), dice), dice)
        : Band.arrange(Reharmoniser.vary(part.chords(), dice), false, dice);
  }

  private Rendering finish(Arrangement arrangement, float[] mix, double stretch) {
    Audio audio = new Audio(mix, rate);
    Stream<Note> notes =
        Stream.concat(
                Stream.of(arrangement.score().notes(), arrangement.guitar()),
                arrangement.voices().stream())
            .flatMap(List::stream);
    List<Double> attacks =
        Rendering.attacks(
            notes.map(n -> n.at(n.start() * stretch, n.end() * stretch)), audio.seconds());
    return new Rendering(
        audio,
        Segment.retime(arrangement.chords(), t -> t * stretch),
        attacks,
        attacks,
        Keys.of(1) - Keys.of(stretch));
  }
}
