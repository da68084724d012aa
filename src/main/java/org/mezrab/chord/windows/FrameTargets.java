package org.mezrab.chord.windows;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mezrab.annotation.Chord;
import org.mezrab.annotation.Harte;
import org.mezrab.annotation.Segment;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.chord.model.Vocabulary;
import org.mezrab.io.Matrix;

/**
 * What each frame should be taught: a row of class, bass note and pitch classes, with -1 for "leave
 * out".
 */
final class FrameTargets {
  private static final int COLUMNS = 3;
  private static final float BASS_WEIGHT = 0.4f;

  private FrameTargets() {}

  /**
   * Each frame takes the label that overlaps it longest. Frames after the last label have no row.
   */
  static Matrix of(List<Segment> segments, int frames, Vocabulary vocabulary) {
    double end = segments.get(segments.size() - 1).end();
    int count = count(segments, frames);
    Matrix targets = new Matrix(count, COLUMNS);
    double[] longest = new double[count];
    Map<String, float[]> rows = new HashMap<>();
    for (Segment segment : Segment.span(segments, 0, end)) {
      float[] row = rows.computeIfAbsent(segment.label(), label -> row(label, vocabulary));
      for (int frame = (int) (segment.start() / Spectrogram.CQT.frameSeconds());
          frame < count && Spectrogram.frameStart(frame) < segment.end();
          frame++) {
        double overlap =
            Math.min(segment.end(), Spectrogram.frameStart(frame + 1))
                - Math.max(segment.start(), Spectrogram.frameStart(frame));
        if (overlap > longest[frame]) {
          longest[frame] = overlap;
          System.arraycopy(row, 0, targets.values(), frame * COLUMNS, COLUMNS);
        }
      }
    }
    return targets;
  }

  /** How many of a recording's frames the labels reach. */
  static int count(List<Segment> segments, int frames) {
    double end = segments.get(segments.size() - 1).end();
    return Math.min(frames, (int) Math.ceil(end / Spectrogram.CQT.frameSeconds()));
  }

  /** Rows that all say N. */
  static Matrix none(int frames, Vocabulary vocabulary) {
    return of(List.of(new Segment(0, frames, "N")), frames, vocabulary);
  }

  private static float[] row(String label, Vocabulary vocabulary) {
    int index = vocabulary.indexOf(label);
    Chord chord = Harte.parse(label).filter(c -> vocabulary.qualities() > 0).orElse(Chord.UNKNOWN);
    if (!chord.hasRoot()) {
      return new float[] {index, chord.equals(Chord.NONE) ? ChordSettings.NO_BASS : -1, 0};
    }
    int pitchClasses =
        IntStream.range(0, 12).filter(n -> chord.has(n - chord.semitone())).map(n -> 1 << n).sum();
    return new float[] {index, (chord.semitone() + chord.bass()) % 12, pitchClasses};
  }

  /** The values in a frame of the network's labels. */
  static int outputs(Vocabulary vocabulary, boolean bass) {
    return vocabulary.size() + (bass ? ChordSettings.BASS_CLASSES + 12 : 0);
  }

  /** The network's labels for a window, [window, outputs], moved by {@code shift} semitones. */
  static Matrix labels(Matrix targets, int window, int shift, Vocabulary vocabulary, boolean bass) {
    int classes = vocabulary.size();
    Matrix labels = new Matrix(window, outputs(vocabulary, bass));
    for (int frame = 0; frame < targets.rows(); frame++) {
      int at = frame * labels.columns();
      int index = vocabulary.transpose((int) targets.get(frame, 0), shift);
      int low = (int) targets.get(frame, 1);
      if (index >= 0) {
        labels.values()[at + index] = 1;
      }
      if (bass && low >= 0) {
        labels
                .values()[
                at
                    + classes
                    + (low == ChordSettings.NO_BASS ? low : Math.floorMod(low + shift, 12))] =
            BASS_WEIGHT;
      }
      for (int n = 0; bass && n < 12; n++) {
        labels.values()[at + classes + ChordSettings.BASS_CLASSES + Math.floorMod(n + shift, 12)] =
            (int) targets.get(frame, 2) >> n & 1;
      }
    }
    return labels;
  }
}
