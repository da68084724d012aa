package org.mezrab.synth;

import java.util.List;
import org.mezrab.annotation.Note;
import org.mezrab.audio.Audio;
import org.mezrab.dsp.SeededRandom;

/**
 * Renders a melody as Persian musicians might record it: one lead, alone or with a second
 * instrument and a drum, in a room.
 *
 * @param leads the kinds of instrument that may lead
 */
public record EnsembleRenderer(Sounds sounds, List<Instrument> leads, Ensemble ensemble) {
  /** Who plays with the lead. */
  public enum Ensemble {
    /** Nobody. The melody keeps its written notes, in any octave and a little out of tune. */
    SOLO,
    /** A tombak or a daf, 3 dB below the lead. The notes are kept likewise. */
    DRUM,
    /** Nobody, and the soloist stops the string just before each stroke. */
    DAMPED,
    /** A random group, at any pitch, and sometimes on an old record. */
    VARIED
  }

  /** The share of the varied clips in which the lead is silent for a while, and drums go on. */
  private static final double DRUM_SOLOS = 0.2;

  /** Renders a piece's notes, or a synthetic melody if it has none, for up to so many seconds. */
  public Rendering render(Piece piece, double seconds, SeededRandom random) {
    Instrument instrument = pick(leads, random);
    Phrasing phrasing = new Phrasing(random);
    List<Note> score =
        piece.score().notes().stream().filter(n -> n.channel() != Note.DRUMS).toList();
    List<Note> written = score.isEmpty() ? phrasing.compose((int) (10 * seconds)) : score;
    boolean varied = ensemble == Ensemble.VARIED;
    List<Note> performed =
        varied
            ? phrasing.perform(
                written, seconds, random.logUniform(0.1, 0.45), random.uniform(0.06, 0.12))
            : phrasing.perform(written, seconds, random.uniform(0.16, 0.36), 0.11);
    double shift = instrument.register(random) - Phrasing.middle(performed);
    shift = varied ? shift : 12 * Math.rint(shift / 12) + random.uniform(-0.3, 0.3);
    List<Note> notes = Phrasing.moved(performed, 0, shift);
    boolean drumSolo = varied && random.chance(DRUM_SOLOS) && notes.size() > 3;
    double end = notes.get(notes.size() - 1).end() + 1;
    int length = (int) (Math.min(seconds, end) * sounds.rate());
    notes = drumSolo ? notes.subList(0, random.between(2, notes.size())) : notes;

    Player.Take lead = instrument.player(sounds, random).play(notes, length);
    if (ensemble == Ensemble.DAMPED) {
      new Damping(sounds, random).apply(lead.melody(), lead.lead().attacks());
    }
    Mix mix = new Mix(lead, sounds, random);
    if (varied) {
      accompany(mix, notes, drumSolo, random);
    } else if (ensemble == Ensemble.DRUM) {
      mix.add(new Percussion(random, sounds.rate()).handDrum(length), Math.sqrt(0.5));
    }
    Audio audio = mix.record(varied);
    return new Rendering(
        audio,
        List.of(),
        mix.attacks(),
        notes.stream().map(Note::start).toList(),
        shift,
        lead.lead());
  }

  private void accompany(Mix mix, List<Note> notes, boolean drumSolo, SeededRandom random) {
    if (random.chance(0.3)) {
      mix.addSympatheticStrings(notes);
    }
    for (int follower = random.weighted(0.62, 0.26, 0.12); follower > 0; follower--) {
      follow(mix, notes, random);
    }
    if (random.chance(0.08)) {
      Note drone =
          Note.of(0, mix.seconds(), 0, random.pick(notes).pitch() - random.pick(12, 12, 5, 7), 90);
      mix.add(
          Instrument.BOWED.player(sounds, random).play(List.of(drone), mix.length()),
          random.decibels(-18, -4));
    }
    if (random.chance(drumSolo ? 0.75 : 0.35)) {
      Percussion drummer = new Percussion(random, sounds.rate());
      Percussion.Take drums =
          !sounds.fonts().isEmpty() && random.chance(0.45)
              ? drummer.kit(random.pick(sounds.fonts()), mix.length())
              : drummer.handDrum(mix.length());
      mix.add(drums, random.decibels(-13, 2));
    }
  }

  /** A quieter instrument plays the melody too: with the lead, or a little behind it. */
  private void follow(Mix mix, List<Note> notes, SeededRandom random) {
    double delay = random.chance(0.25) ? random.uniform(0, 0.05) : random.logUniform(0.08, 1.2);
    double leftOut = random.uniform(0, 0.3);
    List<Note> own =
        Phrasing.moved(notes, delay, random.pick(0, 0, 0, 12, 12, -12) + random.normal(0.06))
            .stream()
            .filter(note -> note.end() < mix.seconds() && !random.chance(leftOut))
            .toList();
    if (!own.isEmpty()) {
      Player player = pick(sounds.instruments(), random).player(sounds, random);
      mix.add(player.play(own, mix.length()), random.decibels(-15, -4));
    }
  }

  private static Instrument pick(List<Instrument> instruments, SeededRandom random) {
    return instruments.get(
        random.weighted(instruments.stream().mapToDouble(i -> i.weight).toArray()));
  }
}
