package org.mezrab.chord.model;

import java.util.Arrays;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.Matrix;

/**
 * Averages each frame's probabilities with those of the places where the song repeats it. A verse
 * comes back under other words, so what the melody or the mix hid once is heard there.
 *
 * <p>Two frames are as similar as the mean cosine of their pitch-class outputs along the diagonal
 * through them. A frame's matches are the peaks of its row of that matrix. A long recording is cut
 * into sections that are searched apart, which keeps time and memory linear in its length.
 */
public final class Repeats {
  /** The most frames in a section: five minutes. */
  public static final int SECTION = 3240;

  /** The diagonal reaches so many frames each way; beyond a section's ends it counts as 0. */
  public static final int CONTEXT = 24;

  /** A match is the best within so many frames on each side, which leaves out the frame itself. */
  public static final int APART = 19;

  /** The similarity from which a match counts. */
  public static final float THRESHOLD = 0.9f;

  /** The last so many outputs are the pitch classes. */
  public static final int PITCH_CLASSES = 12;

  private final Matrix probabilities;
  private final int first;
  private final int frames;

  /** Each frame's pitch classes at unit length, [12][frames]. */
  private final float[][] profiles = new float[PITCH_CLASSES][];

  private Repeats(Matrix probabilities, int first, int frames) {
    this.probabilities = probabilities;
    this.first = first;
    this.frames = frames;
    Arrays.setAll(profiles, pitchClass -> new float[frames]);
    int offset = probabilities.columns() - PITCH_CLASSES;
    for (int frame = 0; frame < frames; frame++) {
      double squares = 1e-12;
      for (int n = 0; n < PITCH_CLASSES; n++) {
        profiles[n][frame] = probabilities.get(first + frame, offset + n);
        squares += profiles[n][frame] * profiles[n][frame];
      }
      for (int n = 0; n < PITCH_CLASSES; n++) {
        profiles[n][frame] /= (float) Math.sqrt(squares);
      }
    }
  }

  /**
   * The averaged probabilities.
   *
   * @param probabilities [frames, outputs], of which the last 12 are the pitch classes
   * @param weight that of an exact repeat, beside a frame's own 1
   */
  public static Matrix average(Matrix probabilities, double weight) {
    int frames = probabilities.rows();
    int sections = (frames + SECTION - 1) / SECTION;
    int length = (frames + sections - 1) / sections;
    Matrix averaged = new Matrix(frames, probabilities.columns());
    for (int first = 0; first < frames; first += length) {
      new Repeats(probabilities, first, Math.min(length, frames - first))
          .averageInto(averaged, (float) weight);
    }
    return averaged;
  }

  private void averageInto(Matrix averaged, float weight) {
    // The sums along the diagonals through the present frame, by their lag plus frames - 1.
    float[] diagonals = new float[2 * frames];
    float[] row = new float[frames];
    for (int frame = 0; frame < Math.min(CONTEXT, frames); frame++) {
      addCosines(frame, 1, row, diagonals);
    }
    for (int frame = 0; frame < frames; frame++) {
      if (frame + CONTEXT < frames) {
        addCosines(frame + CONTEXT, 1, row, diagonals);
      }
      if (frame - CONTEXT > 0) {
        addCosines(frame - CONTEXT - 1, -1, row, diagonals);
      }
      System.arraycopy(diagonals, frames - 1 - frame, row, 0, frames);
      averageFrame(frame, row, weight, averaged);
    }
  }

  /** Adds, with a sign, one frame's cosines with all the frames to the diagonals. */
  private void addCosines(int frame, float sign, float[] row, float[] diagonals) {
    System.arraycopy(diagonals, frames - 1 - frame, row, 0, frames);
    for (float[] profile : profiles) {
      addScaled(profile, sign * profile[frame] / (2 * CONTEXT + 1), row);
    }
    System.arraycopy(row, 0, diagonals, frames - 1 - frame, frames);
  }

  /** Unlike {@link Vectors#add} this stays in floats, so the JIT can use whole vectors. */
  private static void addScaled(float[] values, float factor, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += factor * values[i];
    }
  }

  private void averageFrame(int frame, float[] similarities, float weight, Matrix averaged) {
    float[] sums = outputs(frame);
    float total = 1;
    for (int other = 0; other < frames; other++) {
      if (similarities[other] > THRESHOLD
          && Math.abs(other - frame) > APART
          && isPeak(similarities, other)) {
        float share = weight * (similarities[other] - THRESHOLD) / (1 - THRESHOLD);
        addScaled(outputs(other), share, sums);
        total += share;
      }
    }
    Vectors.scale(sums, 1 / total);
    System.arraycopy(sums, 0, averaged.values(), (first + frame) * sums.length, sums.length);
  }

  private boolean isPeak(float[] similarities, int at) {
    for (int distance = 1; distance <= APART; distance++) {
      if (similarities[Math.max(0, at - distance)] > similarities[at]
          || similarities[Math.min(frames - 1, at + distance)] > similarities[at]) {
        return false;
      }
    }
    return true;
  }

  private float[] outputs(int frame) {
    return probabilities.slice(first + frame, 1).values();
  }
}
