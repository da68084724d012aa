package org.mezrab.train.data;

import java.io.DataInputStream;
import java.math.BigInteger;
import java.net.URI;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.datavec.api.conf.Configuration;
import org.datavec.api.records.Record;
import org.datavec.api.records.metadata.RecordMetaData;
import org.datavec.api.records.reader.BaseRecordReader;
import org.datavec.api.split.InputSplit;
import org.datavec.api.writable.Writable;
import org.datavec.api.writable.batch.NDArrayRecordBatch;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.io.Matrix;
import org.mezrab.nn.backend.Nd4jArrays;
import org.nd4j.linalg.api.ndarray.INDArray;

/**
 * A DataVec reader of an endless stream of samples, as records of features, labels and mask. Each
 * pass over the data has its own order, and sample n of the stream depends only on the seed and n,
 * so a run can resume anywhere.
 */
final class SampleReader extends BaseRecordReader {
  private static final long serialVersionUID = 1L;
  private static final double GOLDEN = 0.6180339887;

  private final transient Samples samples;
  private final long seed;
  private long position;

  SampleReader(Samples samples, long seed, long position) {
    this.samples = samples;
    this.seed = seed;
    this.position = position;
  }

  /**
   * A stride near the golden section of the size, and coprime to it, visits every sample once and
   * keeps neighbours apart. Unlike a shuffled list it needs no memory.
   */
  private long index(long n) {
    BigInteger size = BigInteger.valueOf(samples.size());
    SeededRandom random = new SeededRandom(seed, -1, n / samples.size());
    BigInteger stride =
        BigInteger.valueOf((long) (samples.size() * (GOLDEN + random.uniform(-0.002, 0.002))));
    while (!stride.gcd(size).equals(BigInteger.ONE)) {
      stride = stride.add(BigInteger.ONE);
    }
    return stride
        .multiply(BigInteger.valueOf(n))
        .add(BigInteger.valueOf(random.below(samples.size())))
        .mod(size)
        .longValue();
  }

  @Override
  public List<List<Writable>> next(int count) {
    List<Samples.Sample> batch =
        LongStream.range(position, position + count)
            .mapToObj(n -> samples.sample(index(n), new SeededRandom(seed, n)))
            .toList();
    position += count;
    float[] mask = new float[count * samples.frames()];
    for (int i = 0; i < count; i++) {
      Arrays.fill(mask, i * samples.frames(), i * samples.frames() + batch.get(i).length(), 1);
    }
    return new NDArrayRecordBatch(
        stack(batch, Samples.Sample::features),
        stack(batch, Samples.Sample::labels),
        Nd4jArrays.of(mask, count, samples.frames()));
  }

  @Override
  public List<Writable> next() {
    return next(1).get(0);
  }

  private static INDArray stack(List<Samples.Sample> batch, Function<Samples.Sample, Matrix> part) {
    Matrix first = part.apply(batch.get(0));
    FloatBuffer values = FloatBuffer.allocate(batch.size() * first.values().length);
    batch.forEach(sample -> values.put(part.apply(sample).values()));
    return Nd4jArrays.of(values.array(), batch.size(), first.rows(), first.columns());
  }

  @Override
  public boolean batchesSupported() {
    return true;
  }

  @Override
  public boolean hasNext() {
    return true;
  }

  @Override
  public Record nextRecord() {
    return new org.datavec.api.records.impl.Record(next(), null);
  }

  @Override
  public void reset() {
    position = 0;
  }

  @Override
  public boolean resetSupported() {
    return true;
  }

  @Override
  public List<String> getLabels() {
    return List.of();
  }

  @Override
  public Configuration getConf() {
    return new Configuration();
  }

  @Override
  public void setConf(Configuration conf) {
    throw madeOnDemand();
  }

  @Override
  public void initialize(Configuration conf, InputSplit split) {
    throw madeOnDemand();
  }

  @Override
  public List<Writable> record(URI uri, DataInputStream in) {
    throw madeOnDemand();
  }

  @Override
  public Record loadFromMetaData(RecordMetaData metaData) {
    throw madeOnDemand();
  }

  @Override
  public List<Record> loadFromMetaData(List<RecordMetaData> metaData) {
    throw madeOnDemand();
  }

  /** Each sample opens and closes its own files. */
  @Override
  public void close() {}

  private static UnsupportedOperationException madeOnDemand() {
    return new UnsupportedOperationException("samples are made on demand, not read from a split");
  }
}
