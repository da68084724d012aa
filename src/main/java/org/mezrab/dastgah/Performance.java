package org.mezrab.dastgah;

import java.util.List;

/**
 * Several tracks, taken as one performance. A gusheh may leave its dastgah's scale, so a track can
 * sound like one mode and have its place in another.
 *
 * @param result the mode of the whole, or the reason why none can be named
 * @param tracks what each track sounds like by itself, in the order of playing
 */
public record Performance(DastgahResult result, List<DastgahAnalysis> tracks) {
  /** Copies the list. */
  public Performance {
    tracks = List.copyOf(tracks);
  }
}
