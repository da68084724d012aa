package org.mezrab.dastgah.features;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Vectors;

/**
 * The order of a melody's notes, with repeated strokes joined. A tracker also hears drone strings
 * and subharmonics. Those are reached by leaps, where a Persian melody moves by steps, so each note
 * has a weight that says how melodic its pitch is.
 */
public record MelodicLine(List<Note> notes) {
  /** Neighbouring tones nearer than this many semitones, in any octave, are one note. */
  public static final double SAME_NOTE = 0.45;

  /** The widest step, in semitones: a little over the plus second of Chahargah. */
  public static final double STEP = 3.2;

  /** Weights are kept for pitches this finely. */
  public static final int BINS_PER_SEMITONE = 10;

  /** Pitches share their weight under a triangle that reaches so many bins. */
  public static final int REACH = BINS_PER_SEMITONE;

  /** The bins of all keys. */
  public static final int BINS = 140 * BINS_PER_SEMITONE;

  /**
   * One note. Times are in seconds.
   *
   * @param seconds how long it sounds, without the gaps between its strokes
   * @param key a fractional MIDI key
   * @param weight from 0 for a pitch that is only ever leapt to, up to 1 for the melody's own
   */
  public record Note(double start, double end, double seconds, double key, double weight) {}

  /** The line of a pitch track. */
  public static MelodicLine of(PitchTrack track) {
    return of(track, Tone.of(track));
  }

  /** The same, where the track's tones are in hand. */
  static MelodicLine of(PitchTrack track, List<Tone> tones) {
    List<Note> notes = new ArrayList<>();
    for (Tone tone : tones) {
      int last = notes.size() - 1;
      double distance = last < 0 ? SAME_NOTE : MidiPitch.fold(tone.key() - notes.get(last).key);
      if (Math.abs(distance) < SAME_NOTE) {
        Note before = notes.get(last);
        double seconds = before.seconds + tone.duration();
        notes.set(
            last,
            new Note(
                before.start,
                tone.end(),
                seconds,
                before.key + distance * tone.duration() / seconds,
                1));
      } else {
        notes.add(new Note(tone.start(), tone.end(), tone.duration(), upperOctave(tone, track), 1));
      }
    }
    return new MelodicLine(weighted(notes));
  }

  /**
   * A tone's key in the highest octave that a fair part of it was heard in: trackers err downwards.
   */
  private static double upperOctave(Tone tone, PitchTrack track) {
    double[] heard = track.excerpt(tone.start(), tone.end()).voiced();
    return tone.key() + 12 * Math.rint((Vectors.quantile(heard, 0.7) - tone.key()) / 12);
  }

  private static List<Note> weighted(List<Note> notes) {
    double[] visits = new double[BINS];
    double[] stepwise = new double[BINS];
    for (int i = 0; i < notes.size(); i++) {
      int bin = bin(notes.get(i));
      visits[bin]++;
      stepwise[bin] += (isStep(notes, i - 1) ? 0.5 : 0) + (isStep(notes, i) ? 0.5 : 0);
    }
    // A pitch that is seldom heard gets the benefit of some doubt.
    double[] shares =
        notes.stream()
            .mapToDouble(note -> (near(stepwise, bin(note)) + 0.3) / (near(visits, bin(note)) + 1))
            .toArray();
    double usual = Math.max(0.3, Vectors.quantile(shares, 0.8));
    List<Note> result = new ArrayList<>();
    for (int i = 0; i < notes.size(); i++) {
      Note note = notes.get(i);
      result.add(
          new Note(note.start, note.end, note.seconds, note.key, Math.min(1, shares[i] / usual)));
    }
    return List.copyOf(result);
  }

  private static boolean isStep(List<Note> notes, int from) {
    return from >= 0
        && from + 1 < notes.size()
        && Math.abs(notes.get(from + 1).key - notes.get(from).key) < STEP;
  }

  private static int bin(Note note) {
    return (int) Math.max(0, Math.min(BINS - 1, Math.round(note.key * BINS_PER_SEMITONE)));
  }

  /** The sum around a bin, under a triangle. */
  private static double near(double[] values, int centre) {
    double sum = 0;
    for (int bin = Math.max(0, centre - REACH); bin < Math.min(BINS, centre + REACH); bin++) {
      sum += values[bin] * (1 - (double) Math.abs(bin - centre) / REACH);
    }
    return sum;
  }

  /** The middle of the melody's range, as a key, with the drones left aside. */
  public double centre() {
    List<Note> rising = notes.stream().sorted(Comparator.comparingDouble(Note::key)).toList();
    double left = 0.6 * notes.stream().mapToDouble(note -> note.weight * note.weight).sum();
    for (Note note : rising) {
      left -= note.weight * note.weight;
      if (left <= 0) {
        return note.key;
      }
    }
    return 0;
  }
}
