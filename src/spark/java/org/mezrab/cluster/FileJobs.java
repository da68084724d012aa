package org.mezrab.cluster;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.mezrab.io.AtomicFiles;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Inference;
import org.mezrab.train.data.FeatureCache;

/**
 * The jobs that treat each recording alone. Each result is a file of its own, so a rerun skips what
 * is done.
 */
final class FileJobs {
  /** Recordings in one Spark task: few enough that a lost worker loses little. */
  private static final int FILES_PER_TASK = 16;

  /** Spark's default for spark.task.maxFailures. */
  private static final int DEFAULT_ATTEMPTS = 4;

  private FileJobs() {}

  /** How many files were worked on and how many skipped, and a line for each that failed. */
  record Tally(int done, int skipped, List<String> failures) implements Serializable {
    static Tally failed(String message) {
      return new Tally(0, 0, List.of(message));
    }

    Tally plus(Tally other) {
      return new Tally(
          done + other.done,
          skipped + other.skipped,
          Stream.concat(failures.stream(), other.failures.stream()).toList());
    }
  }

  /** What became of one recording, and where its result is. */
  private record Outcome(String result, boolean written) {}

  /** The ways to the features of a task, which an executor makes once. */
  private record Extractors(List<FeatureCache.Extractor> all) {}

  private interface Work extends Serializable {
    Outcome run(Storage.Item item);
  }

  /** Puts each recording's features into a cache that {@code train} reads. */
  static Tally features(JavaSparkContext spark, String task, List<String> inputs, String cache) {
    Storage storage = new Storage(spark.hadoopConfiguration());
    String folder = storage.qualify(cache);
    return run(
        spark,
        storage,
        items(storage, task, inputs),
        item ->
            storage.withFile(
                item.path(),
                file -> {
                  Extractors extractors =
                      PerExecutor.once(
                          task,
                          Extractors.class,
                          () ->
                              new Extractors(
                                  Tasks.named(task).learning().extractors(PerExecutor.LOG)));
                  List<Outcome> outcomes =
                      extractors.all.stream()
                          .map(extractor -> extract(storage, folder, extractor, file))
                          .toList();
                  return outcomes.stream()
                      .filter(Outcome::written)
                      .findFirst()
                      .orElse(outcomes.get(0));
                }));
  }

  private static Outcome extract(
      Storage storage, String folder, FeatureCache.Extractor extractor, Path file) {
    String entry = folder + "/" + extractor.entryName(file);
    boolean exists = storage.exists(entry);
    if (exists && FeatureCache.isIntact(storage.read(entry))) {
      return new Outcome(entry, false);
    }
    byte[] bytes = FeatureCache.encode(extractor.function().apply(file));
    if (exists) {
      storage.delete(entry);
    }
    storage.create(entry, stream -> stream.write(bytes));
    return new Outcome(entry, true);
  }

  /**
   * Writes {@code <name>.json} for each recording, or {@code <name>.error} for one that cannot be
   * used.
   */
  static Tally analyse(JavaSparkContext spark, String model, List<String> inputs, String out) {
    Storage storage = new Storage(spark.hadoopConfiguration());
    boolean shipped = Tasks.NAMES.contains(model);
    String task =
        shipped ? model : storage.withFile(model, file -> Bundle.read(file).header().task());
    String bundle = shipped ? model : storage.qualify(model);
    String folder = storage.qualify(out);
    List<Storage.Item> items = items(storage, task, inputs);
    Set<String> names = new HashSet<>();
    items.stream()
        .filter(item -> !names.add(item.name()))
        .findFirst()
        .ifPresent(
            item -> {
              throw new InputException(
                  item.path()
                      + " and another input would both write "
                      + item.name()
                      + ".json; nothing was done");
            });
    String job = UUID.randomUUID().toString();
    return run(
        spark,
        storage,
        items,
        item -> {
          String target = folder + "/" + item.name();
          if (storage.exists(target + ".json")) {
            return new Outcome(target + ".json", false);
          }
          Inference.Analyser analyser =
              PerExecutor.once(
                  job,
                  Inference.Analyser.class,
                  () ->
                      Tasks.analyser(
                          shipped ? Bundle.shipped(task) : storage.withFile(bundle, Bundle::read)));
          analyse(storage, analyser, item, target);
          return new Outcome(target + ".json", true);
        });
  }

  private static void analyse(
      Storage storage, Inference.Analyser analyser, Storage.Item item, String target) {
    String json;
    try {
      json =
          storage.withFile(item.path(), file -> analyser.json(file, item.path(), PerExecutor.LOG));
    } catch (InputException e) {
      storage.replace(target + ".error", line(String.valueOf(e.getMessage())));
      throw e;
    }
    storage.delete(target + ".error");
    storage.create(target + ".json", line(json));
  }

  private static AtomicFiles.Content line(String text) {
    return out -> out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static List<Storage.Item> items(Storage storage, String task, List<String> inputs) {
    List<Storage.Item> items =
        inputs.stream()
            .flatMap(input -> storage.list(input, Tasks.named(task).reader().extensions()).stream())
            .filter(item -> !item.name().equals("manifest"))
            .toList();
    if (items.isEmpty()) {
      throw new InputException(inputs.get(0) + ": holds no recordings");
    }
    return items;
  }

  private static Tally run(
      JavaSparkContext spark, Storage storage, List<Storage.Item> items, Work work) {
    int tasks =
        Math.min(
            items.size(), Math.max(4 * spark.defaultParallelism(), items.size() / FILES_PER_TASK));
    Batch batch = new Batch(storage, work, attempts(spark), System.currentTimeMillis());
    return spark
        .parallelize(items, tasks)
        .mapPartitions(part -> List.of(batch.run(part)).iterator())
        .reduce(Tally::plus);
  }

  /**
   * How often Spark tries a task. In local mode only the master's name says so, as in local[2,4].
   */
  private static int attempts(JavaSparkContext spark) {
    if (!spark.isLocal()) {
      return spark.getConf().getInt("spark.task.maxFailures", DEFAULT_ATTEMPTS);
    }
    Matcher named = Pattern.compile(",\\s*(\\d+)").matcher(spark.master());
    return named.find() ? Integer.parseInt(named.group(1)) : 1;
  }

  /**
   * The work of one task.
   *
   * @param began when the job did, in milliseconds
   */
  private record Batch(Storage storage, Work work, int attempts, long began)
      implements Serializable {
    /**
     * Tries every file before it fails for a fault of the storage, so that one more attempt serves
     * them all. The last attempt reports such files instead, since to fail then would end the whole
     * job.
     */
    Tally run(Iterator<Storage.Item> items) {
      int attempt = TaskContext.get().attemptNumber() + 1;
      List<StorageException> faults = new ArrayList<>();
      Tally tally = new Tally(0, 0, List.of());
      while (items.hasNext()) {
        try {
          tally = tally.plus(count(work.run(items.next()), attempt));
        } catch (InputException e) {
          tally = tally.plus(Tally.failed(String.valueOf(e.getMessage())));
        } catch (StorageException e) {
          faults.add(e);
          tally = tally.plus(Tally.failed(e.getMessage() + "; run the job again to retry it"));
        }
      }
      if (!faults.isEmpty() && attempt < attempts) {
        throw faults.get(0);
      }
      return tally;
    }

    /** What an earlier attempt of this job wrote is done, not skipped. */
    private Tally count(Outcome outcome, int attempt) {
      boolean done =
          outcome.written() || (attempt > 1 && storage.writtenAt(outcome.result()) >= began);
      return done ? new Tally(1, 0, List.of()) : new Tally(0, 1, List.of());
    }
  }
}
