package org.mezrab.onset.model;

import java.nio.FloatBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.Vectors;
import org.mezrab.io.FloatList;
import org.mezrab.io.Matrix;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Predictor;
import org.mezrab.nn.spec.CrossEntropySpec;
import org.mezrab.notation.Stroke;
import org.mezrab.onset.OnsetResult;
import org.mezrab.onset.features.Loudness;
import org.mezrab.onset.features.OnsetFeatures;

/**
 * An onset network: a small convolutional one that gives each frame the probability of a stroke.
 * Thread-safe.
 */
public final class OnsetModel implements Detector {
  /** The task's name. */
  public static final String TASK = "onsets";

  /** A recording that is cut off clicks; nothing in its last seconds, this many, is an onset. */
  public static final double LAST_MOMENT = 0.03;

  private static final int CHUNK = 512;

  /** A stroke is the likeliest frame within this many on each side. */
  public static final int REACH = 3;

  private final DecodingConfig decoding;
  private final Predictor predictor;
  private final int context;

  /** Checks a model, and readies it. */
  public OnsetModel(Model<OnsetSettings> model) {
    decoding = model.settings().decoding();
    context = model.network().context();
    model.require(
        model.network().inputs() == OnsetFeatures.SIZE
            && model.network().loss() instanceof CrossEntropySpec loss
            && loss.inputs() == 1
            && 2 * context < CHUNK);
    predictor = new Predictor(model.network());
  }

  /** Readies the model in a bundle. */
  public static OnsetModel of(Bundle bundle) {
    return new OnsetModel(Model.of(bundle, OnsetSettings.class));
  }

  @Override
  public OnsetResult detect(AudioSource audio) {
    Loudness loudness = Loudness.of(audio, OnsetFeatures.RATE);
    List<Stroke> strokes = strokes(curve(audio, loudness), decoding.threshold());
    return Onsets.of(StrokePitch.find(audio, strokes), decoding.rules(), loudness.seconds());
  }

  /** The probability of a stroke in each frame of a sound. */
  public float[] curve(AudioSource audio) {
    return curve(audio, Loudness.of(audio, OnsetFeatures.RATE));
  }

  private float[] curve(AudioSource audio, Loudness loudness) {
    return probabilities(frames -> OnsetFeatures.stream(audio, loudness, frames));
  }

  /** The same for stored features, [frames, 128]. */
  public float[] curve(Matrix features) {
    return probabilities(
        frames ->
            IntStream.range(0, features.rows())
                .forEach(row -> frames.accept(features.slice(row, 1).values())));
  }

  /** The times of a curve's peaks that reach a threshold. */
  public static double[] strokeTimes(float[] curve, double threshold) {
    return strokes(curve, threshold).stream().mapToDouble(Stroke::time).toArray();
  }

  /** Runs the frames through in overlapping chunks, with silence before and after them. */
  private float[] probabilities(Consumer<Consumer<float[]>> source) {
    FloatList curve = new FloatList();
    FloatBuffer chunk =
        FloatBuffer.allocate(CHUNK * OnsetFeatures.SIZE).position(context * OnsetFeatures.SIZE);
    Consumer<float[]> sink =
        frame -> {
          for (float magnitude : frame) {
            chunk.put(OnsetFeatures.compress(magnitude));
          }
          if (!chunk.hasRemaining()) {
            curve.add(
                Arrays.copyOfRange(
                    predictor.probabilities(chunk.array(), 1, CHUNK), context, CHUNK - context),
                CHUNK - 2 * context);
            chunk.position((CHUNK - 2 * context) * OnsetFeatures.SIZE).compact();
          }
        };
    AtomicInteger frames = new AtomicInteger();
    source.accept(sink.andThen(frame -> frames.incrementAndGet()));
    for (int i = 0; i < CHUNK; i++) {
      sink.accept(new float[OnsetFeatures.SIZE]);
    }
    return Arrays.copyOf(curve.toArray(), frames.get());
  }

  private static List<Stroke> strokes(float[] curve, double threshold) {
    List<Stroke> strokes = new ArrayList<>();
    for (int n = 0; n < curve.length - 1 - LAST_MOMENT / OnsetFeatures.STEP; n++) {
      if (curve[n] >= threshold && Vectors.isLocalMaximum(curve, n, REACH)) {
        double offset = n == 0 ? 0 : Vectors.parabolicOffset(curve[n - 1], curve[n], curve[n + 1]);
        strokes.add(new Stroke((n + offset) * OnsetFeatures.STEP, 0, curve[n]));
      }
    }
    return strokes;
  }
}
