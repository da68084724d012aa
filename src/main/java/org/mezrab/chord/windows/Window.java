package org.mezrab.chord.windows;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.features.TuningTrack;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Checks;
import org.mezrab.io.Matrix;
import org.mezrab.io.Npy;

/**
 * A window of a recording, and what has been done to it. It is immutable, and reads nothing until
 * its magnitudes are asked for, so a shift, a detuning and the recording's own tuning together cost
 * one interpolation.
 *
 * @param start its first frame in the recording
 * @param speed how many of the recording's frames pass in one of its own
 * @param semitones how far the spectrum and the labels are moved up
 * @param cents how far the spectrum alone is moved up
 * @param edited the magnitudes, once a step has replaced them; from then on the start, the speed
 *     and the detuning are fixed
 * @param chordless whether every frame is to be taught as N
 */
public record Window(
    Recording recording,
    FrontEnd frontEnd,
    int start,
    double speed,
    int semitones,
    double cents,
    @Nullable Matrix edited,
    boolean chordless) {
  private static final int BINS = Spectrogram.CQT.bins();
  private static final int BINS_PER_SEMITONE = Spectrogram.CQT.binsPerOctave() / 12;
  private static final int CENTS_PER_BIN = 100 / BINS_PER_SEMITONE;
  private static final int MOST_SEMITONES = 60;

  /** The window as it was recorded. */
  public static Window at(Recording recording, FrontEnd frontEnd, int start) {
    return new Window(recording, frontEnd, start, 1, 0, 0, null, false);
  }

  /** Its frames, with the padding. */
  public int size() {
    return frontEnd.features().window();
  }

  /** Its frames before the padding. */
  public int length() {
    return (int) Math.min(size(), Math.ceil((recording.frames() - start) / speed));
  }

  /** The same, from another frame of the recording. */
  public Window startingAt(int frame) {
    requireUnedited();
    return new Window(recording, frontEnd, frame, speed, semitones, cents, null, chordless);
  }

  /** The same, played faster by a factor of 1 or more. */
  public Window faster(double factor) {
    requireUnedited();
    return new Window(
        recording, frontEnd, start, speed * factor, semitones, cents, null, chordless);
  }

  /** The same, out of tune by some cents more. */
  public Window detuned(double more) {
    requireUnedited();
    return new Window(recording, frontEnd, start, speed, semitones, cents + more, null, chordless);
  }

  /** The same, with the spectrum and the labels moved up by some semitones more. */
  public Window transposed(int more) {
    Checks.range(
        "the whole shift in semitones", (double) semitones + more, -MOST_SEMITONES, MOST_SEMITONES);
    Matrix moved = edited == null ? null : movedUp(edited, BINS_PER_SEMITONE * more);
    return new Window(recording, frontEnd, start, speed, semitones + more, cents, moved, chordless);
  }

  /** The same, with other magnitudes, which the caller must not change afterwards. */
  public Window withMagnitudes(float[] magnitudes) {
    Matrix values = new Matrix(size(), BINS, magnitudes);
    return new Window(recording, frontEnd, start, speed, semitones, cents, values, chordless);
  }

  /** The same, with N for every label. */
  public Window withoutChords() {
    return new Window(recording, frontEnd, start, speed, semitones, cents, edited, true);
  }

  /** A copy of the linear CQT magnitudes, [size, 144], silent on the padding. */
  public float[] magnitudes() {
    if (edited != null) {
      return edited.values().clone();
    }
    int highestShift = recording.lowestShift() + recording.spectrograms().size() - 1;
    int stored = Math.max(recording.lowestShift(), Math.min(highestShift, semitones));
    Matrix frames = rows(recording.spectrograms().get(stored - recording.lowestShift()));
    int transposition = BINS_PER_SEMITONE * (semitones - stored);
    TuningTrack tuning = recording.summary().tuning();
    return frontEnd.magnitudes(
        frames,
        row -> transposition - tuning.at(start + (int) (row * speed)) + cents / CENTS_PER_BIN);
  }

  /** The rows of {@link FrameTargets}, not yet transposed. */
  Matrix targets(Vocabulary vocabulary) {
    return chordless ? FrameTargets.none(length(), vocabulary) : rows(recording.targets());
  }

  /** This window's rows of a stored array, of which some are skipped at a speed above 1. */
  private Matrix rows(Path file) {
    int count = length();
    Matrix stored = Npy.read(file, start, (int) ((count - 1) * speed) + 1);
    int columns = stored.columns();
    for (int row = 0; row < count; row++) {
      int source = Math.min(stored.rows() - 1, (int) (row * speed));
      System.arraycopy(stored.values(), source * columns, stored.values(), row * columns, columns);
    }
    return stored.slice(0, count);
  }

  private static Matrix movedUp(Matrix magnitudes, int bins) {
    Matrix moved = new Matrix(magnitudes.rows(), BINS);
    int kept = BINS - Math.abs(bins);
    for (int at = 0; kept > 0 && at < moved.values().length; at += BINS) {
      System.arraycopy(
          magnitudes.values(),
          at + Math.max(0, -bins),
          moved.values(),
          at + Math.max(0, bins),
          kept);
    }
    return moved;
  }

  private void requireUnedited() {
    if (edited != null) {
      throw new IllegalStateException("this step must come before any that edits the magnitudes");
    }
  }
}
