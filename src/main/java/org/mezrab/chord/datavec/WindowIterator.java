package org.mezrab.chord.datavec;

import java.util.List;
import org.deeplearning4j.datasets.datavec.RecordReaderMultiDataSetIterator;
import org.jspecify.annotations.Nullable;
import org.mezrab.chord.features.Spectrogram;
import org.nd4j.linalg.dataset.DataSet;
import org.nd4j.linalg.dataset.api.DataSetPreProcessor;
import org.nd4j.linalg.dataset.api.MultiDataSet;
import org.nd4j.linalg.dataset.api.iterator.DataSetIterator;

/**
 * DL4J's iterator over a reader, with each record's third array as the label mask, which DL4J
 * cannot take from a record itself.
 */
final class WindowIterator implements DataSetIterator {
  private static final long serialVersionUID = 1L;
  private static final String READER = "windows";

  private final ChordRecordReader reader;
  private final RecordReaderMultiDataSetIterator records;
  private final int batchSize;
  private @Nullable DataSetPreProcessor preProcessor;

  WindowIterator(ChordRecordReader reader, int batchSize) {
    this.reader = reader;
    this.batchSize = batchSize;
    records =
        new RecordReaderMultiDataSetIterator.Builder(batchSize)
            .addReader(READER, reader)
            .addInput(READER, 0, 0)
            .addOutput(READER, 1, 1)
            .addOutput(READER, 2, 2)
            .build();
  }

  @Override
  public boolean hasNext() {
    return records.hasNext();
  }

  @Override
  public DataSet next() {
    return next(batchSize);
  }

  @Override
  public DataSet next(int count) {
    MultiDataSet arrays = records.next(count);
    DataSet batch =
        new DataSet(arrays.getFeatures(0), arrays.getLabels(0), null, arrays.getLabels(1));
    if (preProcessor != null) {
      preProcessor.preProcess(batch);
    }
    return batch;
  }

  @Override
  public int inputColumns() {
    return Spectrogram.CQT.bins();
  }

  @Override
  public int totalOutcomes() {
    return reader.encoding().outputs();
  }

  @Override
  public List<String> getLabels() {
    return reader.getLabels();
  }

  @Override
  public int batch() {
    return batchSize;
  }

  @Override
  public boolean resetSupported() {
    return true;
  }

  @Override
  public void reset() {
    records.reset();
  }

  @Override
  public boolean asyncSupported() {
    return true;
  }

  @Override
  public void setPreProcessor(@Nullable DataSetPreProcessor preProcessor) {
    this.preProcessor = preProcessor;
  }

  @Override
  public @Nullable DataSetPreProcessor getPreProcessor() {
    return preProcessor;
  }
}
