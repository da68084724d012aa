package org.mezrab.synth;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Segment;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** Renders pieces with General MIDI instruments, as written or varied. */
public final class BandRenderer {
  private static final double DRILL_SHARE = 0.07;
  private static final double STACKED_SHARE = 0.12;
  private static final double MUSIC_BETWEEN = 0.2;

  private final List<Synthesizer> synthesizers;
  private final int rate;

  /** Each rendering uses one of the synthesizers, at random, and is made at {@code rate} Hz. */
  public BandRenderer(List<Synthesizer> synthesizers, int rate) {
    this.rate = rate;
    this.synthesizers = List.copyOf(synthesizers);
  }

  /** The score as written; bare chords get a random band. There are no effects. */
  public Rendering plain(Piece piece, double seconds, SeededRandom random) {
    Piece part = piece.excerpt(seconds, 1, random);
    Arrangement arrangement =
        piece.score().notes().isEmpty()
            ? BandArranger.arrange(part.chords(), false, random)
            : Arrangement.of(part.score(), part.chords());
    float[] mix =
        arrangement.play(
            random.pick(synthesizers), random, rate, (int) Math.ceil(part.seconds() * rate));
    AudioEffects.normalise(mix);
    return finish(arrangement, mix, 1);
  }

  /** With a random tempo, key or orchestration, tuning and studio. */
  public Rendering varied(Piece piece, double seconds, SeededRandom random) {
    Piece part = piece.excerpt(seconds, random.logUniform(0.7, 1.15), random);
    return produce(vary(part, piece.score().notes().isEmpty(), random), part.seconds(), random);
  }

  /** A synthetic piece, produced likewise: an art song, a blues, or single chords. */
  public Rendering syntheticPiece(double seconds, SeededRandom random) {
    Arrangement arrangement =
        switch (random.weighted(0.55, 0.33, 0.12)) {
          case 0 -> ArtSongArranger.arrange(Progressions.functional(seconds, random), random);
          case 1 -> BandArranger.arrange(Progressions.blues(seconds, random), true, random);
          default -> BandArranger.drill(Reharmoniser.drill(seconds, random), random);
        };
    return produce(arrangement, seconds, random);
  }

  /**
   * Bare chords with many rare qualities and inversions, for a band; now and then single chords.
   */
  public Rendering coloured(Piece piece, double seconds, SeededRandom random) {
    Piece part = piece.excerpt(seconds, random.logUniform(0.7, 1.15), random);
    Arrangement arrangement =
        random.chance(STACKED_SHARE)
            ? BandArranger.stacked(Reharmoniser.drill(part.seconds(), random), random)
            : BandArranger.arrange(
                Reharmoniser.colour(part.chords(), random), random.chance(0.25), random);
    return produce(arrangement, part.seconds(), random);
  }

  /**
   * Speech, drumming, hum and applause, labelled N, with stretches of a synthetic piece between
   * them.
   */
  public Rendering chordless(double seconds, SeededRandom random) {
    Rendering music = syntheticPiece(seconds, random);
    float[] mix = music.audio().samples();
    double level = Vectors.rms(mix);
    ChordlessSounds sounds = new ChordlessSounds(random.pick(synthesizers), random, rate);
    List<Segment> labels = new ArrayList<>();
    int from = 0;
    while (from < mix.length) {
      int length = Math.min(mix.length - from, (int) (rate * random.uniform(3, 16)));
      double start = (double) from / rate;
      double end = (double) (from + length) / rate;
      if (random.chance(MUSIC_BETWEEN)) {
        labels.addAll(Segment.span(music.chords(), start, end));
      } else {
        float[] sound = new float[length];
        AudioEffects.mix(sound, sounds.play(length), level * random.decibels(-25, 0));
        System.arraycopy(sound, 0, mix, from, length);
        labels.add(new Segment(start, end, "N"));
      }
      from += length;
    }
    AudioEffects.normalise(mix);
    return new Rendering(new Audio(mix, rate), labels, List.of(), List.of(), music.transposition());
  }

  private Rendering produce(Arrangement arrangement, double seconds, SeededRandom random) {
    // Sound made at one rate and played at another is out of tune by their ratio.
    int detuned =
        (int)
            Math.round(
                rate
                    * Math.pow(
                        2,
                        (random.chance(0.5) ? random.uniform(-38, 38) : random.normal(6)) / 1200));
    float[] mix =
        arrangement.play(
            random.pick(synthesizers), random, detuned, (int) Math.ceil(seconds * detuned));
    new AudioEffects(random, rate).master(mix);
    return finish(arrangement, mix, (double) detuned / rate);
  }

  private static Arrangement vary(Piece part, boolean bare, SeededRandom random) {
    if (!bare) {
      return part.chords().isEmpty()
          ? Arrangement.of(part.score(), List.of())
          : Orchestrator.vary(part.score(), part.chords(), random);
    }
    return random.chance(DRILL_SHARE)
        ? BandArranger.drill(Reharmoniser.drill(part.seconds(), random), random)
        : BandArranger.arrange(Reharmoniser.vary(part.chords(), random), false, random);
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
        MidiPitch.of(1) - MidiPitch.of(stretch));
  }
}
