package org.mezrab.chord.model;

import org.mezrab.chord.features.FeatureConfig;
import org.mezrab.chord.features.FrontEnd;
import org.mezrab.chord.features.Spectrogram;
import org.mezrab.dsp.CqtSpec;
import org.mezrab.io.Checks;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;

/**
 * What a chord bundle stores beside its network and labels.
 *
 * @param mean of the training features, for global scaling
 * @param deviation of the training features, for global scaling
 * @param qualities how many of the labels there are for each of the 12 roots
 * @param bass whether the outputs go on, after the labels, with 13 bass notes and 12 pitch classes
 */
public record ChordSettings(
    CqtSpec cqt,
    FeatureConfig features,
    double mean,
    double deviation,
    int qualities,
    boolean bass,
    DecodingConfig decoding) {
  /** The bass notes from C, and no bass. */
  public static final int BASS_CLASSES = 13;

  /** The class of no bass. */
  public static final int NO_BASS = BASS_CLASSES - 1;

  /** Checks the values. */
  public ChordSettings {
    Checks.that(Spectrogram.CQT.equals(cqt), "this version computes only the standard chord CQT");
    Checks.that(features != null && decoding != null, "a part is missing");
    Checks.that(Double.isFinite(mean) && deviation > 0, "the normalisation is unusable");
    Checks.range("qualities", qualities, 0, 1024);
  }

  /** The model in a bundle. */
  public static Model<ChordSettings> load(Bundle bundle) {
    return Model.of(bundle, ChordSettings.class);
  }

  /** The settings for a front end, on the standard CQT. */
  public static ChordSettings of(
      FrontEnd frontEnd, Vocabulary vocabulary, boolean bass, DecodingConfig decoding) {
    return new ChordSettings(
        Spectrogram.CQT,
        frontEnd.features(),
        frontEnd.mean(),
        frontEnd.deviation(),
        vocabulary.qualities(),
        bass,
        decoding);
  }

  /** An averaged frame reaches to where the sound is cut off, and that click would pass for N. */
  public boolean skipsLastFrame() {
    return features.frames() == Spectrogram.Frames.AVERAGED;
  }

  /** Whether the outputs end in pitch classes that were taught, which finding repeats needs. */
  public boolean hasPitchClasses() {
    return bass && qualities > 0;
  }

  /** These settings with another decoding. */
  public ChordSettings withDecoding(DecodingConfig other) {
    return new ChordSettings(cqt, features, mean, deviation, qualities, bass, other);
  }

  /** The front end that these settings describe. */
  public FrontEnd frontEnd() {
    return new FrontEnd(features, mean, deviation);
  }
}
