package org.mezrab.melody.model;

import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mezrab.io.FloatList;
import org.mezrab.io.Parallel;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.nn.Predictor;

/**
 * Takes a stream of features through the network in overlapping chunks, with silence before and
 * after it, and keeps only what was heard in each frame. An instance serves one recording.
 */
final class Listener implements Consumer<float[]> {
  /** Frames in a chunk. */
  static final int CHUNK = 512;

  /** The most chunks that go through the network side by side. */
  private static final int WIDEST_BATCH = 8;

  private static final int CHUNK_VALUES = CHUNK * MelodyFeatures.SIZE;

  private final Predictor predictor;
  private final int context;
  private final FloatList heard = new FloatList();
  private final float[] batch =
      new float[Math.min(WIDEST_BATCH, Parallel.threads()) * CHUNK_VALUES];

  /** The values that the batch holds so far. */
  private int filled;

  private int frames;

  /** {@code context} is how many frames on each side the network hears. */
  Listener(Predictor predictor, int context) {
    this.predictor = predictor;
    this.context = context;
    addSilence(context);
  }

  @Override
  public void accept(float[] features) {
    frames++;
    add(features);
  }

  private void addSilence(int count) {
    float[] silence = new float[MelodyFeatures.SIZE];
    IntStream.range(0, count).forEach(i -> add(silence));
  }

  private void add(float[] features) {
    if (filled > 0 && filled % CHUNK_VALUES == 0) {
      beginChunk();
    }
    for (int i = 0; i < features.length; i++) {
      batch[filled + i] = MelodyFeatures.centred(features[i]);
    }
    filled += features.length;
  }

  /** A chunk begins with the end of the one before. */
  private void beginChunk() {
    int overlap = 2 * context * MelodyFeatures.SIZE;
    int from = filled - overlap;
    if (filled == batch.length) {
      run();
      filled = 0;
    }
    System.arraycopy(batch, from, batch, filled, overlap);
    filled += overlap;
  }

  private void run() {
    int chunks = filled / CHUNK_VALUES;
    float[] probabilities = predictor.probabilities(Arrays.copyOf(batch, filled), chunks, CHUNK);
    float[] row = new float[Contour.COLUMNS];
    for (int chunk = 0; chunk < chunks; chunk++) {
      for (int frame = context; frame < CHUNK - context; frame++) {
        int start = (chunk * CHUNK + frame) * Outputs.SIZE;
        row[0] = Outputs.key(probabilities, start);
        for (Outputs.Question question : Outputs.Question.values()) {
          row[1 + question.index()] = probabilities[start + question.yes()];
        }
        heard.add(row, row.length);
      }
    }
  }

  /** Ends the stream, whose sound lasted so many seconds. */
  Contour finish(double seconds) {
    addSilence(context);
    addSilence(Math.floorMod(-filled, CHUNK_VALUES) / MelodyFeatures.SIZE);
    run();
    return new Contour(heard.toMatrix(Contour.COLUMNS).slice(0, frames), seconds);
  }
}
