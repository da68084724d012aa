package org.mezrab.melody.training;

import java.util.stream.IntStream;
import org.mezrab.annotation.Note;
import org.mezrab.io.Matrix;
import org.mezrab.melody.features.LogSpectrum;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.melody.features.MelodyLabels;
import org.mezrab.melody.model.Outputs;

/**
 * The truth about each frame, as the cache holds it: its key or 0, and then the answer to each of
 * the network's questions, from 0 to 1.
 */
final class FrameTruth {
  private static final int COLUMNS = 1 + Outputs.Question.values().length;

  /** Stands for an answer that the labels do not give. Nothing is then learnt. */
  private static final float UNKNOWN = -1;

  /** The deviation of the bell around the true pitch, in classes: 20 cents. */
  private static final double PITCH_SPREAD = 1;

  /** The target of an attack falls to zero this many frames from it. */
  private static final double ATTACK_WIDTH = 1.5;

  /** The early part of a tone lasts this many frames. A quick note has no other part. */
  private static final int EARLY_FRAMES = 6;

  private final Matrix values;

  private FrameTruth(int frames) {
    values = new Matrix(frames, COLUMNS);
  }

  /** The truth that some labels give. Without strokes, the starts of the notes are the attacks. */
  static Matrix of(MelodyLabels labels, int frames) {
    FrameTruth truth = new FrameTruth(frames);
    float[] keys = labels.track().keys();
    for (int frame = 0; frame < frames && 2 * frame < keys.length; frame++) {
      truth.values.values()[frame * COLUMNS] = keys[2 * frame];
      truth.set(Outputs.Question.VOICED, frame, keys[2 * frame] > 0 ? 1 : 0);
    }
    labels
        .strokes()
        .or(() -> labels.notes().map(notes -> notes.stream().map(Note::start).toList()))
        .ifPresentOrElse(
            attacks -> attacks.forEach(truth::addAttack),
            () -> truth.fill(Outputs.Question.ATTACK, UNKNOWN));
    return truth.values;
  }

  /** The truth about a band: that it is one, and nothing about its melody. */
  static Matrix ofBand(int frames) {
    FrameTruth truth = new FrameTruth(frames);
    truth.fill(Outputs.Question.VOICED, UNKNOWN);
    truth.fill(Outputs.Question.ATTACK, UNKNOWN);
    truth.fill(Outputs.Question.BAND, 1);
    return truth.values;
  }

  private void addAttack(double time) {
    double place = time / MelodyFeatures.STEP;
    int last = (int) Math.min(values.rows() - 1, place + ATTACK_WIDTH);
    for (int frame = (int) Math.max(0, place - ATTACK_WIDTH); frame <= last; frame++) {
      double height = Math.min(1, ATTACK_WIDTH - Math.abs(frame - place));
      set(
          Outputs.Question.ATTACK,
          frame,
          Math.max(height, values.get(frame, column(Outputs.Question.ATTACK))));
    }
  }

  private void fill(Outputs.Question question, float answer) {
    IntStream.range(0, values.rows()).forEach(frame -> set(question, frame, answer));
  }

  private void set(Outputs.Question question, int frame, double answer) {
    values.values()[frame * COLUMNS + column(question)] = (float) answer;
  }

  private static int column(Outputs.Question question) {
    return 1 + question.index();
  }

  /** The labels of a window of {@code frames}, for some truth that is moved up so many classes. */
  static Matrix labels(Matrix truth, int frames, int shift, LossWeights weights) {
    Matrix labels = new Matrix(frames, Outputs.SIZE);
    float[] target = labels.values();
    int afterAttack = 0;
    for (int frame = 0; frame < truth.rows(); frame++) {
      boolean attacked = truth.get(frame, column(Outputs.Question.ATTACK)) > 0.5;
      afterAttack = attacked ? EARLY_FRAMES : afterAttack - 1;
      int start = frame * Outputs.SIZE;
      float key = truth.get(frame, 0);
      if (key > 0) {
        double centre = (key - Outputs.LOWEST_KEY) * LogSpectrum.BINS_PER_KEY + shift;
        addBell(target, start, centre, afterAttack > 0 ? weights.earlyPitch() : 1);
      }
      for (Outputs.Question question : Outputs.Question.values()) {
        float answer = truth.get(frame, column(question));
        if (answer != UNKNOWN) {
          target[start + question.no()] = weights.of(question) * (1 - answer);
          target[start + question.yes()] = weights.of(question) * answer;
        }
      }
    }
    return labels;
  }

  /** A pitch beyond the network's range leaves no label, and so teaches nothing. */
  private static void addBell(float[] target, int start, double centre, double weight) {
    int last = (int) Math.min(Outputs.PITCHES - 1, centre + 4 * PITCH_SPREAD);
    for (int i = (int) Math.max(0, Math.ceil(centre - 4 * PITCH_SPREAD)); i <= last; i++) {
      double distance = (i - centre) / PITCH_SPREAD;
      target[start + i] =
          (float)
              (weight
                  * Math.exp(-distance * distance / 2)
                  / (PITCH_SPREAD * Math.sqrt(2 * Math.PI)));
    }
  }
}
