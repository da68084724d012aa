package org.mezrab.onset.training;

import org.mezrab.config.Schema;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.onset.model.OnsetModel;
import org.mezrab.onset.model.OnsetSettings;
import org.mezrab.train.DataReader;
import org.mezrab.train.Inference;
import org.mezrab.train.Learning;
import org.mezrab.train.Task;

/** Onsets, for the shared workflows. The labels are every stroke. */
public final class OnsetTask implements Task<OnsetSettings> {
  @Override
  public Schema schema() {
    return new Schema(OnsetModel.TASK, OnsetConfig.class);
  }

  @Override
  public Model<OnsetSettings> load(Bundle bundle) {
    return Model.of(bundle, OnsetSettings.class);
  }

  @Override
  public DataReader reader() {
    return new OnsetReader();
  }

  @Override
  public Learning<OnsetSettings> learning() {
    return new OnsetLearning();
  }

  @Override
  public Inference<OnsetSettings> inference() {
    return new OnsetInference();
  }
}
