package org.mezrab.melody.features;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.SampleQueue;
import org.mezrab.dsp.Stft;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;

/**
 * The melody network's features. Each bin of a {@link LogSpectrum} has three channels: a long
 * window for pitch, a short one for attacks, and the long one's mean over the surrounding seconds,
 * which shows where the drones are. All are eighth roots of the power, as a share of the mean power
 * in those seconds, so the level of a recording does not matter.
 */
public final class MelodyFeatures {
  /** The version of these features, which a bundle records. */
  public static final int VERSION = 1;

  /** The sample rate, in Hz. */
  public static final int RATE = 16_000;

  /** Samples from one frame to the next; frame i is centred on sample i × HOP. */
  public static final int HOP = 320;

  /** The same in seconds. */
  public static final double STEP = (double) HOP / RATE;

  /** The window of 80 ms. */
  public static final LogSpectrum.Window LONG = new LogSpectrum.Window(1280, 2048);

  /** The window of 32 ms. */
  public static final LogSpectrum.Window SHORT = new LogSpectrum.Window(512, 1024);

  /** Values in a bin. */
  public static final int CHANNELS = 3;

  /** Values in a frame. */
  public static final int SIZE = LogSpectrum.BINS * CHANNELS;

  /** Frames are taken in blocks of this many, which share their surroundings. */
  public static final int BLOCK = 50;

  /** The surroundings of a block are itself, and this many blocks on each side. */
  public static final int NEIGHBOURS = 5;

  /** Added to the mean power, so that dither is not raised to the level of music. */
  public static final double POWER_FLOOR = 1e-8;

  /** The network gets each feature less its usual value, times a gain. */
  public static final float USUAL = 0.25f;

  /** That gain. */
  public static final float GAIN = 4;

  private final Consumer<float[]> frames;
  private final LogSpectrum longSpectrum = new LogSpectrum(LONG);
  private final LogSpectrum shortSpectrum = new LogSpectrum(SHORT);
  private final float[] powers = new float[LogSpectrum.BINS];
  private final float[] frame = new float[SIZE];

  /** The blocks that are still among the surroundings of one that waits. */
  private final List<Block> blocks = new ArrayList<>();

  /** The index of the first block that has not been handed over. */
  private int waiting;

  /** Some frames' roots of power, and their sums. */
  private static final class Block {
    final float[] longRoots = new float[BLOCK * LogSpectrum.BINS];
    final float[] shortRoots = new float[BLOCK * LogSpectrum.BINS];
    final float[] rootSums = new float[LogSpectrum.BINS];
    double power;
    int count;
  }

  private MelodyFeatures(Consumer<float[]> frames) {
    this.frames = frames;
  }

  /**
   * Hands over the features a frame at a time, in one reused array and in constant memory.
   *
   * @return the length of the sound, in seconds
   */
  public static double stream(AudioSource audio, Consumer<float[]> frames) {
    MelodyFeatures features = new MelodyFeatures(frames);
    long samples = Stft.scan(audio, RATE, LONG.length() / 2, i -> (long) i * HOP, features::add);
    while (features.waiting < features.blocks.size()) {
      features.handOver();
    }
    return (double) samples / RATE;
  }

  /** The features of a whole sound, frames by values. */
  public static Matrix of(AudioSource audio) {
    FloatList values = new FloatList();
    stream(audio, frame -> values.add(frame, SIZE));
    return values.toMatrix(SIZE);
  }

  /** What the network gets for a feature. */
  public static float centred(float feature) {
    return GAIN * (feature - USUAL);
  }

  private void add(int index, long position, SampleQueue samples) {
    if (index % BLOCK == 0) {
      if (blocks.size() > waiting + NEIGHBOURS) {
        handOver();
      }
      blocks.add(new Block());
    }
    Block block = blocks.get(blocks.size() - 1);
    int start = block.count++ * LogSpectrum.BINS;
    longSpectrum.at(samples, position, powers);
    for (int bin = 0; bin < powers.length; bin++) {
      block.power += powers[bin];
    }
    takeRoots(powers);
    Vectors.add(block.rootSums, powers, 1);
    System.arraycopy(powers, 0, block.longRoots, start, powers.length);
    shortSpectrum.at(samples, position, powers);
    takeRoots(powers);
    System.arraycopy(powers, 0, block.shortRoots, start, powers.length);
  }

  /** Written so that the compiler keeps to floats, and uses vectors. */
  private static void takeRoots(float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) Math.sqrt((float) Math.sqrt((float) Math.sqrt(values[i])));
    }
  }

  /** Hands over the first block that waits. The list holds just its surroundings. */
  private void handOver() {
    int count = blocks.stream().mapToInt(block -> block.count).sum();
    double power = blocks.stream().mapToDouble(block -> block.power).sum() / count;
    float scale = (float) Math.pow(power + POWER_FLOOR, -1.0 / 8);
    float[] means = new float[LogSpectrum.BINS];
    blocks.forEach(block -> Vectors.add(means, block.rootSums, scale / count));
    Block block = blocks.get(waiting);
    for (int start = 0; start < block.count * means.length; start += means.length) {
      for (int bin = 0; bin < means.length; bin++) {
        frame[CHANNELS * bin] = scale * block.longRoots[start + bin];
        frame[CHANNELS * bin + 1] = scale * block.shortRoots[start + bin];
        frame[CHANNELS * bin + 2] = means[bin];
      }
      frames.accept(frame);
    }
    if (waiting < NEIGHBOURS) {
      waiting++;
    } else {
      blocks.remove(0);
    }
  }
}
