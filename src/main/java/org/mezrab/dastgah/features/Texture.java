package org.mezrab.dastgah.features;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.mezrab.dsp.MidiPitch;

/**
 * Measures that tell a solo melody from speech, drums and bands. Each is a share from 0 to 1.
 *
 * @param held of the tones' time, that in tones of over 0.3 s
 * @param steady of the voiced frames, those whose pitch is the same 50 ms later
 * @param stepwise of the moves from note to note, those of a second, in any octave
 */
public record Texture(double held, double steady, double stepwise) {
  private static final double HELD_SECONDS = 0.3;
  private static final int STEADY_FRAMES = 5;
  private static final double STEADY_SEMITONES = 0.2;
  private static final double SECOND = 2.75;

  /** The texture of a melody that has some notes. */
  public static Texture of(TonicCandidates melody) {
    double[] lengths = melody.tones().stream().mapToDouble(Tone::duration).toArray();
    double held =
        Arrays.stream(lengths).filter(length -> length > HELD_SECONDS).sum()
            / Arrays.stream(lengths).sum();
    float[] keys = melody.track().keys();
    double steady =
        IntStream.range(STEADY_FRAMES, keys.length)
            .filter(i -> keys[i] > 0 && keys[i - STEADY_FRAMES] > 0)
            .map(
                i ->
                    Math.abs(MidiPitch.fold(keys[i] - keys[i - STEADY_FRAMES])) < STEADY_SEMITONES
                        ? 1
                        : 0)
            .average()
            .orElse(0);
    List<MelodicLine.Note> notes = melody.line().notes();
    double stepwise =
        IntStream.range(1, notes.size())
            .map(
                i ->
                    Math.abs(MidiPitch.fold(notes.get(i).key() - notes.get(i - 1).key())) < SECOND
                        ? 1
                        : 0)
            .average()
            .orElse(0);
    return new Texture(held, steady, stepwise);
  }
}
