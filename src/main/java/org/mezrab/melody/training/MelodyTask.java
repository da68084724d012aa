package org.mezrab.melody.training;

import org.mezrab.config.Schema;
import org.mezrab.melody.model.MelodyModel;
import org.mezrab.melody.model.MelodySettings;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.train.DataReader;
import org.mezrab.train.Inference;
import org.mezrab.train.Learning;
import org.mezrab.train.Task;

/** Melody, for the shared workflows. The labels are pitch tracks, lists of notes or scores. */
public final class MelodyTask implements Task<MelodySettings> {
  @Override
  public Schema schema() {
    return new Schema(MelodyModel.TASK, MelodyConfig.class);
  }

  @Override
  public Model<MelodySettings> load(Bundle bundle) {
    return Model.of(bundle, MelodySettings.class);
  }

  @Override
  public DataReader reader() {
    return new MelodyReader();
  }

  @Override
  public Learning<MelodySettings> learning() {
    return new MelodyLearning();
  }

  @Override
  public Inference<MelodySettings> inference() {
    return new MelodyInference();
  }
}
