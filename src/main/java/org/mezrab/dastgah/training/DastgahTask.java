package org.mezrab.dastgah.training;

import org.mezrab.config.Schema;
import org.mezrab.dastgah.model.DastgahModel;
import org.mezrab.dastgah.model.DastgahSettings;
import org.mezrab.dastgah.model.Level;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.train.DataReader;
import org.mezrab.train.Inference;
import org.mezrab.train.Learning;
import org.mezrab.train.Task;

/**
 * Dastgah, for the shared workflows.
 *
 * @param level where the confusion matrix and the headline accuracy are taken
 * @param excerptSeconds cuts each recording that is scored into excerpts of this length; 0 scores
 *     it whole
 */
public record DastgahTask(Level level, double excerptSeconds) implements Task<DastgahSettings> {
  @Override
  public Schema schema() {
    return new Schema(DastgahModel.TASK, DastgahConfig.class);
  }

  @Override
  public Model<DastgahSettings> load(Bundle bundle) {
    return DastgahSettings.load(bundle);
  }

  @Override
  public DataReader reader() {
    return new DastgahReader();
  }

  @Override
  public Learning<DastgahSettings> learning() {
    return new DastgahLearning(level, excerptSeconds);
  }

  @Override
  public Inference<DastgahSettings> inference() {
    return new DastgahInference();
  }
}
