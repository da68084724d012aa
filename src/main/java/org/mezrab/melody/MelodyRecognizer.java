package org.mezrab.melody;

import java.nio.file.Path;
import java.util.OptionalDouble;
import org.mezrab.audio.Audio;
import org.mezrab.audio.AudioFiles;
import org.mezrab.io.Checks;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.model.Bundle;
import org.mezrab.notation.Tuning;

/**
 * Hears the lead melody of a recording, and writes it down as a pitch track and notes. An instance
 * is immutable and thread-safe. Bad input gives an {@link InputException}.
 *
 * <pre>{@code
 * for (MelodyNote note : MelodyRecognizer.shipped().transcribe(Path.of("tar.ogg")).notes()) {
 *   System.out.println(note.start() + " s " + note.name());
 * }
 * }</pre>
 */
public final class MelodyRecognizer {
  private final MelodyModel model;

  private final OptionalDouble referenceHz;

  private MelodyRecognizer(MelodyModel model, OptionalDouble referenceHz) {
    this.model = model;
    this.referenceHz = referenceHz;
  }

  private MelodyRecognizer(Bundle bundle) {
    this(MelodyModel.of(bundle), OptionalDouble.empty());
  }

  /**
   * The shipped model.
   *
   * @return a recogniser for the bundle in this jar; each call loads it anew
   */
  public static MelodyRecognizer shipped() {
    return new MelodyRecognizer(Bundle.shipped(MelodyModel.TASK));
  }

  /**
   * The model in a bundle.
   *
   * @param bundle the zip file that training or fine-tuning wrote
   * @return a recogniser that no longer needs the file
   * @throws InputException if it is missing or damaged, is for another task, or has a newer format
   */
  public static MelodyRecognizer load(Path bundle) {
    return new MelodyRecognizer(Bundle.read(bundle, MelodyModel.TASK));
  }

  /**
   * A recogniser that names notes from a known pitch, and not from the recording's own tuning.
   *
   * @param hz the pitch of A4, from 220 to 880
   * @return a copy that shares this model
   * @throws IllegalArgumentException if the pitch is out of range
   */
  public MelodyRecognizer withReferencePitch(double hz) {
    Checks.range("the pitch of A4", hz, Tuning.LOWEST_A4, Tuning.HIGHEST_A4);
    return new MelodyRecognizer(model, OptionalDouble.of(hz));
  }

  /**
   * The melody of an audio file.
   *
   * @param file audio in any format that FFmpeg decodes
   * @return the pitch track and the notes; silence has no notes
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public Melody transcribe(Path file) {
    return transcribe(file, Feedback.NONE);
  }

  /**
   * As {@link #transcribe(Path)}, with warnings such as that the file is truncated.
   *
   * @param file audio in any format that FFmpeg decodes
   * @param feedback gets the warnings
   * @return the pitch track and the notes; silence has no notes
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public Melody transcribe(Path file, Feedback feedback) {
    return model.transcribe(AudioFiles.source(file, feedback), referenceHz);
  }

  /**
   * The melody of mono samples taken at {@code sampleRate} Hz.
   *
   * @param samples one channel, nominally from -1 to 1; the array is neither kept nor changed
   * @param sampleRate in Hz, from 1,000 to 768,000
   * @return the pitch track and the notes; silence has no notes
   * @throws InputException if there are no samples, one is not finite, or the rate is out of range
   */
  public Melody transcribe(float[] samples, int sampleRate) {
    return model.transcribe(new Audio(samples, sampleRate), referenceHz);
  }
}
