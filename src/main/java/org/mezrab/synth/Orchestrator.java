package org.mezrab.synth;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import javax.sound.midi.ShortMessage;
import org.mezrab.annotation.Note;
import org.mezrab.annotation.Score;
import org.mezrab.annotation.Segment;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.dsp.Vectors;

/** Gives a written score other instruments, another balance, and a singer for its tune. */
final class Orchestrator {
  private static final int LOWEST_TUNE = 55;

  private Orchestrator() {}

  static Arrangement vary(Score score, List<Segment> chords, SeededRandom random) {
    boolean piano = score.notes().stream().map(Note::channel).distinct().count() <= 3;
    return piano ? fromPiano(score, chords, random) : fromBand(score, chords, random);
  }

  private static Arrangement fromBand(Score score, List<Segment> chords, SeededRandom random) {
    List<Note> tune = random.chance(0.8) ? tuneChannel(score) : List.of();
    int sung = tune.isEmpty() ? -1 : tune.get(0).channel();
    double[] gains =
        IntStream.range(0, 16).mapToDouble(channel -> random.uniform(0.7, 1.15)).toArray();
    List<Note> notes =
        score.notes().stream()
            .filter(n -> n.channel() != sung)
            .map(
                n ->
                    Note.of(
                        n.start(),
                        n.end(),
                        n.channel(),
                        n.key(),
                        n.velocity() * gains[n.channel()]))
            .toList();
    List<Score.Control> controls =
        score.controls().stream()
            .map(
                c ->
                    c.command() == ShortMessage.PROGRAM_CHANGE
                            && c.channel() != Note.DRUMS
                            && random.chance(0.5)
                        ? new Score.Control(
                            c.time(), c.channel(), c.command(), relative(c.first(), random), 0)
                        : c)
            .toList();
    return new Arrangement(
        new Score(notes, controls), voices(tune, chords, random), List.of(), chords);
  }

  /** Another program that can play the same part. */
  private static int relative(int program, SeededRandom random) {
    return switch (program / 8) {
      case 0, 3 -> random.pick(random.chance(0.5) ? BandArranger.KEYS : BandArranger.GUITARS);
      case 4 -> random.pick(BandArranger.BASSES);
      case 2, 6, 11 -> random.pick(BandArranger.PADS);
      default -> program;
    };
  }

  /** The busiest channel that plays one note at a time within a singer's range. */
  private static List<Note> tuneChannel(Score score) {
    return IntStream.range(0, 16)
        .filter(channel -> channel != Note.DRUMS)
        .mapToObj(channel -> score.notes().stream().filter(n -> n.channel() == channel).toList())
        .filter(part -> part.size() > 8 && topLine(part).size() > 0.9 * part.size())
        .max(
            Comparator.comparingDouble(
                part -> part.stream().mapToDouble(n -> Math.min(0.5, n.duration())).sum()))
        .orElse(List.of());
  }

  /** The notes above which nothing else sounds as they begin. */
  private static List<Note> topLine(List<Note> notes) {
    return notes.stream()
        .filter(
            n ->
                n.key() >= LOWEST_TUNE
                    && notes.stream()
                        .noneMatch(
                            o ->
                                o.key() > n.key()
                                    && o.start() < n.start() + 0.03
                                    && o.end() > n.start() + 0.08))
        .toList();
  }

  private static Arrangement fromPiano(Score score, List<Segment> chords, SeededRandom random) {
    List<Note> tune = random.chance(0.75) ? topLine(score.notes()) : List.of();
    Set<Note> sung = random.chance(0.7) ? Set.copyOf(tune) : Set.of();
    List<Note> notes =
        new ArrayList<>(
            score.notes().stream().filter(n -> !sung.contains(n)).map(n -> n.on(0)).toList());
    List<Score.Control> controls =
        new ArrayList<>(
            List.of(
                Score.Control.program(
                    0, random.pick(random.chance(0.6) ? BandArranger.KEYS : BandArranger.GUITARS)),
                Score.Control.program(1, random.pick(BandArranger.BASSES))));
    if (random.chance(0.55)) {
      Progression progression = Progression.of(chords, random);
      notes.addAll(new BassLine(random, 1).play(progression));
      notes.addAll(Drums.play(progression, random));
      controls.add(Score.Control.volume(1, random.between(60, 100)));
      controls.add(Score.Control.volume(Note.DRUMS, random.between(50, 100)));
    }
    return new Arrangement(
        new Score(notes, controls), voices(tune, chords, random), List.of(), chords);
  }

  /** The tune, moved by octaves into a singer's range, sometimes with a second voice. */
  private static List<List<Note>> voices(
      List<Note> tune, List<Segment> chords, SeededRandom random) {
    if (tune.isEmpty()) {
      return List.of();
    }
    double median = Vectors.quantile(tune.stream().mapToDouble(Note::key).toArray(), 0.5);
    long shift = 12 * Math.round((random.uniform(56, 68) - median) / 12);
    List<Note> lead = new ArrayList<>();
    for (int i = 0; i < tune.size(); i++) {
      Note note = tune.get(i);
      double next = i + 1 < tune.size() ? tune.get(i + 1).start() : note.end();
      lead.add(
          Note.of(
              note.start(),
              Math.min(next, note.end() + 0.15),
              0,
              (double) note.key() + shift,
              92 + random.normal(10)));
    }
    return random.chance(0.3)
        ? List.of(lead, Melody.harmonise(lead, Progression.of(chords, random), random.pick(1, -1)))
        : List.of(lead);
  }
}
