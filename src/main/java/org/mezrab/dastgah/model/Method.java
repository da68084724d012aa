package org.mezrab.dastgah.model;

import java.util.Set;

/**
 * The values of {@code model.method}. All but the network and the histogram tell only families
 * apart, and answer with a family's first dastgah.
 */
public enum Method {
  /** The max-margin network. */
  NETWORK,
  /** Gavahian's tuned pitch profile against four scale templates. */
  PROFILE,
  /** The same templates, with Zhu's frame-by-frame tuning. */
  ZHU,
  /** The same templates, with Heydarian's plain chroma. */
  HEYDARIAN,
  /** Abdoli's baseline: the largest FSST2 similarity. */
  ABDOLI,
  /** FSST2 into an SVM. */
  FSST2,
  /** LCPL into an SVM. */
  LCPL,
  /** Both into an SVM, as Geravanchizadeh et al. propose. */
  FSST2_LCPL,
  /** Abbasi Layegh's baseline: pitch, inharmonicity, MFCC and centroid into an SVM. */
  ABBASI_LAYEGH,
  /** The nearest pitch-class histograms at their best rotation. */
  HISTOGRAM;

  /** Whether it needs training data. */
  public boolean learns() {
    return !Set.of(PROFILE, ZHU, HEYDARIAN, ABDOLI).contains(this);
  }

  /** Whether it cannot work from a pitch track. */
  public boolean needsAudio() {
    return Set.of(PROFILE, ZHU, HEYDARIAN, ABBASI_LAYEGH).contains(this);
  }
}
