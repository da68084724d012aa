package org.mezrab.dastgah.features;

import java.util.ArrayList;
import java.util.List;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.dsp.PitchTrack;

/** A stretch of steady pitch: its times in seconds, and its mean as a fractional MIDI key. */
public record Tone(double start, double end, double key) {
  /** A frame further than this many semitones from the tone so far, in any octave, has left it. */
  public static final double TOLERANCE = 0.55;

  /** A tone survives this many stray or unvoiced frames. */
  public static final int GRACE = 3;

  /** The fewest frames of a tone. */
  public static final int SHORTEST = 4;

  /** The length in seconds. */
  public double duration() {
    return end - start;
  }

  /** Cuts a pitch track into tones. Slides and very short notes fall between them. */
  public static List<Tone> of(PitchTrack track) {
    float[] keys = track.keys();
    List<Tone> tones = new ArrayList<>();
    int first = 0;
    while (first < keys.length) {
      double mean = keys[first];
      int count = 1;
      int last = first;
      for (int i = first + 1; mean > 0 && i < keys.length && i - last <= GRACE; i++) {
        double distance = MidiPitch.fold(keys[i] - mean);
        if (keys[i] > 0 && Math.abs(distance) < TOLERANCE) {
          count++;
          mean += distance / count;
          last = i;
        }
      }
      if (count >= SHORTEST) {
        tones.add(new Tone(first * PitchTrack.STEP, (last + 1) * PitchTrack.STEP, mean));
      }
      first = count >= SHORTEST ? last + 1 : first + 1;
    }
    return tones;
  }
}
