package org.mezrab.dastgah;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import org.mezrab.audio.Audio;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.Modulations;
import org.mezrab.dsp.PitchTrack;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;

/**
 * Names the dastgah and the gusheh of a melody. A file may be audio, a table of seconds and Hz, or
 * a score in MIDI or MusicXML. An instance is immutable and thread-safe. Bad input gives an {@link
 * InputException}.
 */
public final class DastgahRecognizer {
  private final DastgahModel model;

  private DastgahRecognizer(Bundle bundle) {
    model = DastgahModel.of(bundle);
  }

  /**
   * The shipped model.
   *
   * @return a recogniser for the bundle in this jar; each call loads it anew
   */
  public static DastgahRecognizer shipped() {
    return new DastgahRecognizer(Bundle.shipped(DastgahModel.TASK));
  }

  /**
   * The model in a bundle.
   *
   * @param bundle the zip file that training or fine-tuning wrote
   * @return a recogniser that no longer needs the file
   * @throws InputException if it is missing or damaged, is for another task, or has a newer format
   */
  public static DastgahRecognizer load(Path bundle) {
    return new DastgahRecognizer(Bundle.read(bundle, DastgahModel.TASK));
  }

  /**
   * The mode of a whole file. {@link #analyze(Path)} also says when not to trust it.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @return the mode, or the reason why none can be named
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public DastgahResult recognize(Path file) {
    return recognize(file, Feedback.NONE);
  }

  /**
   * As {@link #recognize(Path)}, with warnings such as that the file is truncated.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @param feedback gets the warnings
   * @return the mode, or the reason why none can be named
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public DastgahResult recognize(Path file, Feedback feedback) {
    return analyze(file, feedback).result();
  }

  /**
   * The mode of mono samples taken at {@code sampleRate} Hz.
   *
   * @param samples one channel, nominally from -1 to 1; the array is neither kept nor changed
   * @param sampleRate in Hz, from 1,000 to 768,000
   * @return the mode, or the reason why none can be named
   * @throws InputException if there are no samples, one is not finite, or the rate is out of range
   */
  public DastgahResult recognize(float[] samples, int sampleRate) {
    return analyze(samples, sampleRate).result();
  }

  /**
   * The modulations through a long performance, as passages that cover it.
   *
   * @param file audio, a pitch track or a score
   * @param feedback gets the warnings
   * @return at least one passage, in order of time
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public List<Passage> timeline(Path file, Feedback feedback) {
    return timeline(track(file, feedback));
  }

  /**
   * As {@link #timeline(Path, Feedback)}, for a pitch track.
   *
   * @param track from {@link #track(Path, Feedback)}, or from a tracker of your own
   * @return at least one passage, in order of time
   */
  public List<Passage> timeline(PitchTrack track) {
    return Modulations.of(track, model);
  }

  /**
   * The mode and the gushehs of a whole file, with a caution if they should not be trusted.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @return the result of {@link #recognize(Path)}, and all else that was found
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public DastgahAnalysis analyze(Path file) {
    return analyze(file, Feedback.NONE);
  }

  /**
   * As {@link #analyze(Path)}, with warnings such as that the file is truncated.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @param feedback gets the warnings
   * @return the result of {@link #recognize(Path)}, and all else that was found
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public DastgahAnalysis analyze(Path file, Feedback feedback) {
    return analyze(track(file, feedback));
  }

  /**
   * As {@link #analyze(Path)}, for sound in memory.
   *
   * @param samples one channel, nominally from -1 to 1; the array is neither kept nor changed
   * @param sampleRate in Hz, from 1,000 to 768,000
   * @return the result of {@link #recognize(float[], int)}, and all else that was found
   * @throws InputException if there are no samples, one is not finite, or the rate is out of range
   */
  public DastgahAnalysis analyze(float[] samples, int sampleRate) {
    return model.analyse(model.tracker().track(new Audio(samples, sampleRate)));
  }

  /**
   * As {@link #analyze(Path)}, for a pitch track.
   *
   * @param track from {@link #track(Path, Feedback)}, or from a tracker of your own
   * @return the mode and the gushehs, with a caution if they should not be trusted
   */
  public DastgahAnalysis analyze(PitchTrack track) {
    return model.analyse(track);
  }

  /**
   * Several files as one performance, such as the tracks of an album in one dastgah.
   *
   * @param files audio, pitch tracks or scores, in the order of playing
   * @param feedback gets the warnings
   * @return the mode of the whole, and what {@link #analyze(Path)} finds in each file
   * @throws InputException if a file is missing, cannot be decoded, or is beyond the limits
   */
  public Performance analyzeTogether(List<Path> files, Feedback feedback) {
    List<PitchTrack> tracks = files.stream().map(file -> track(file, feedback)).toList();
    return new Performance(recognizeTogether(tracks), tracks.stream().map(this::analyze).toList());
  }

  /**
   * The mode of several pitch tracks, taken as one performance.
   *
   * @param tracks in the order of playing
   * @return the mode of the whole, or the reason why none can be named
   */
  public DastgahResult recognizeTogether(List<PitchTrack> tracks) {
    return model.together(tracks);
  }

  /**
   * The melody of a file as this model hears it, so that several questions need only one hearing.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @param feedback gets the warnings
   * @return the pitch every 10 ms
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public PitchTrack track(Path file, Feedback feedback) {
    return Melodies.read(file, model.tracker(), feedback);
  }

  /**
   * As {@link #track(Path, Feedback)}, where the file may be a column of pitches without times.
   *
   * @param file audio, a pitch track or a score, told apart by the extension
   * @param step the seconds from one row of such a column to the next
   * @param feedback gets the warnings
   * @return the pitch every 10 ms
   * @throws InputException if the file is missing, cannot be decoded, or is beyond the limits
   */
  public PitchTrack track(Path file, double step, Feedback feedback) {
    return Melodies.read(file, model.tracker(), OptionalDouble.of(step), feedback);
  }

  /**
   * Whether the model has melodies to match a recording against.
   *
   * @return false if every analysis has an empty list of gushehs
   */
  public boolean knowsGushehs() {
    return model.hasGushehs();
  }
}
