package org.mezrab.cluster;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.deeplearning4j.spark.api.RDDTrainingApproach;
import org.deeplearning4j.spark.api.Repartition;
import org.deeplearning4j.spark.impl.multilayer.SparkDl4jMultiLayer;
import org.deeplearning4j.spark.impl.paramavg.ParameterAveragingTrainingMaster;
import org.mezrab.config.Config;
import org.mezrab.dsp.SeededRandom;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.StepRunner;
import org.mezrab.train.TrainingSetup;
import org.mezrab.train.data.Batches;
import org.mezrab.train.data.Samples;
import org.nd4j.linalg.dataset.DataSet;

/**
 * Data-parallel training by DL4J's parameter averaging. In each round every replica takes some
 * steps on its own stream of samples, and the weights and Adam's state are averaged. A replica
 * keeps nothing between rounds, so Spark may rerun it anywhere.
 */
final class SparkStepRunner extends StepRunner {
  private final JavaSparkContext spark;
  private final SharedConfig shared;
  private final int batchSize;
  private final int replicas;
  private final int syncSteps;

  SparkStepRunner(
      JavaSparkContext spark,
      SharedConfig shared,
      TrainingSetup<?> setup,
      int replicas,
      int syncSteps) {
    super(setup, shared.local().run());
    this.spark = spark;
    this.shared = shared;
    batchSize = shared.local().run().training().batchSize();
    this.replicas = replicas;
    this.syncSteps = syncSteps;
  }

  @Override
  public int stride() {
    return syncSteps;
  }

  @Override
  public int replicas() {
    return replicas;
  }

  /** The loss is that of the replicas' last steps. */
  @Override
  public double train(long step, int count, double rate) {
    ParameterAveragingTrainingMaster master =
        new ParameterAveragingTrainingMaster.Builder(replicas, batchSize)
            .batchSizePerWorker(batchSize)
            .averagingFrequency(count)
            .saveUpdater(true)
            .workerPrefetchNumBatches(0)
            .repartionData(Repartition.Never)
            .rddTrainingApproach(RDDTrainingApproach.Direct)
            .build();
    SparkDl4jMultiLayer network = new SparkDl4jMultiLayer(spark, networkAt(step, rate), master);
    JavaRDD<DataSet> batches = batches(spark, shared, replicas, step, count);
    try {
      network.fit(batches);
    } finally {
      batches.unpersist(false);
    }
    return network.getScore();
  }

  /** One partition for each replica, made where it is used. */
  private static JavaRDD<DataSet> batches(
      JavaSparkContext spark, SharedConfig shared, int replicas, long step, int count) {
    return spark
        .parallelize(IntStream.range(0, replicas).boxed().toList(), replicas)
        .flatMap(
            replica -> {
              Config config = shared.local();
              Samples samples =
                  PerExecutor.once(
                      shared.job() + " samples",
                      Samples.class,
                      () -> Tasks.trainer(config, PerExecutor.LOG).setUp().samples());
              try (Batches stream =
                  new Batches(
                      samples,
                      config.run().training().batchSize(),
                      SeededRandom.mix(config.run().seed(), replica),
                      step)) {
                return Stream.generate(() -> stream.next().copy()).limit(count).toList().iterator();
              }
            });
  }

  /** The replicas end with their tasks. */
  @Override
  public void close() {}
}
