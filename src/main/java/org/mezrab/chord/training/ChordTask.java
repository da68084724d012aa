package org.mezrab.chord.training;

import org.mezrab.chord.model.ChordModel;
import org.mezrab.chord.model.ChordSettings;
import org.mezrab.config.Schema;
import org.mezrab.model.Bundle;
import org.mezrab.model.Model;
import org.mezrab.train.DataReader;
import org.mezrab.train.Inference;
import org.mezrab.train.Learning;
import org.mezrab.train.Task;

/** Chords, for the shared workflows. */
public final class ChordTask implements Task<ChordSettings> {
  private final ChordModel.Options options;

  /** The task, scoring models with the given decoding. */
  public ChordTask(ChordModel.Options options) {
    this.options = options;
  }

  @Override
  public Schema schema() {
    return new Schema(ChordModel.TASK, ChordConfig.class);
  }

  @Override
  public Model<ChordSettings> load(Bundle bundle) {
    return ChordSettings.load(bundle);
  }

  @Override
  public DataReader reader() {
    return new ChordReader();
  }

  @Override
  public Learning<ChordSettings> learning() {
    return new ChordLearning(options);
  }

  @Override
  public Inference<ChordSettings> inference() {
    return new ChordInference(options);
  }
}
