package org.mezrab.melody.training;

import org.mezrab.io.Checks;
import org.mezrab.melody.model.Outputs;

/** The {@code loss} section of a config: how much each answer counts, beside 1 for the pitch. */
public record LossWeights(double earlyPitch, double voicing, double attack, double band) {
  /** Checks the values. */
  public LossWeights {
    Checks.range("early_pitch", earlyPitch, 0, 100);
    Checks.range("voicing", voicing, 0, 100);
    Checks.range("attack", attack, 0, 100);
    Checks.range("band", band, 0, 100);
  }

  float of(Outputs.Question question) {
    return (float)
        switch (question) {
          case VOICED -> voicing;
          case ATTACK -> attack;
          case BAND -> band;
        };
  }
}
