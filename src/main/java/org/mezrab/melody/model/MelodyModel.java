package org.mezrab.melody.model;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.mezrab.audio.AudioSource;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.dsp.Tracker;
import org.mezrab.io.Matrix;
import org.mezrab.melody.Melody;
import org.mezrab.melody.MelodyNote;
import org.mezrab.melody.PitchFrame;
import org.mezrab.melody.features.MelodyFeatures;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.nn.Network;
import org.mezrab.nn.Predictor;
import org.mezrab.notation.Tuning;
import org.mezrab.notation.WeightedPitch;

/** A melody network, which hears the lead's pitch, voicing and attacks. Thread-safe. */
public final class MelodyModel implements Tracker {
  /** The task's name. */
  public static final String TASK = "melody";

  private final DecodingConfig decoding;
  private final Predictor predictor;
  private final int context;
  private final String identity;

  /** Checks a model, and readies it. */
  public MelodyModel(Model<MelodySettings> model) {
    Network network = model.network();
    decoding = model.settings().decoding();
    context = network.context();
    model.require(
        network.inputs() == MelodyFeatures.SIZE
            && network.loss().equals(Outputs.LOSS)
            && 4 * context < Listener.CHUNK);
    predictor = new Predictor(network);
    identity =
        "melody network "
            + network.layers()
            + Arrays.hashCode(network.weights())
            + model.settings();
  }

  /** Readies the model in a bundle. */
  public static MelodyModel of(Bundle bundle) {
    return new MelodyModel(Model.of(bundle, MelodySettings.class));
  }

  /** What the network hears in a sound. */
  public Contour listen(AudioSource audio) {
    Listener listener = new Listener(predictor, context);
    return listener.finish(MelodyFeatures.stream(audio, listener));
  }

  /** The same for stored features, [frames, values]. */
  public Contour listen(Matrix features) {
    Listener listener = new Listener(predictor, context);
    for (int frame = 0; frame < features.rows(); frame++) {
      listener.accept(features.slice(frame, 1).values());
    }
    return listener.finish(features.rows() * MelodyFeatures.STEP);
  }

  @Override
  public PitchTrack track(AudioSource audio) {
    return listen(audio).track(decoding.voicing());
  }

  @Override
  public String identity() {
    return identity;
  }

  /** The melody of a sound, named from the pitch of A4 if that is known. */
  public Melody transcribe(AudioSource audio, OptionalDouble referenceHz) {
    return transcribe(listen(audio), decoding, referenceHz);
  }

  /** The melody in what was heard, under some decoding. */
  public static Melody transcribe(
      Contour contour, DecodingConfig decoding, OptionalDouble referenceHz) {
    List<MelodyNote> notes = NoteFinder.find(contour, decoding);
    Tuning tuning = Tuning.of(pitches(notes), referenceHz);
    float[] keys = contour.track(decoding.voicing()).keys();
    List<PitchFrame> frames =
        IntStream.range(0, keys.length)
            .mapToObj(
                i ->
                    new PitchFrame(
                        i * PitchTrack.STEP,
                        keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0,
                        contour.voicing(i)))
            .toList();
    return new Melody(
        contour.seconds(),
        tuning.cents(),
        notes.stream().map(note -> named(note, tuning)).toList(),
        frames);
  }

  /** The pitches of some notes, weighted by their lengths. */
  public static List<WeightedPitch> pitches(List<MelodyNote> notes) {
    return notes.stream()
        .map(note -> new WeightedPitch(MidiPitch.of(note.hz()), note.end() - note.start()))
        .toList();
  }

  private static MelodyNote named(MelodyNote note, Tuning tuning) {
    String name = tuning.name(MidiPitch.of(note.hz())).toString();
    return new MelodyNote(note.start(), note.end(), note.hz(), name, note.kind());
  }
}
