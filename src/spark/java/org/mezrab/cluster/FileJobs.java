package org.mezrab.cluster;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.mezrab.io.InputException;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Task;
import org.mezrab.train.data.FeatureCache;

/**
 * The jobs that treat each recording alone. Each result is a file of its own, so a rerun skips what
 * is done.
 */
final class FileJobs {
  /** Recordings in one Spark task: few enough that a lost worker loses little. */
  private static final int FILES_PER_TASK = 16;

  private FileJobs() {}

  /** How many files were worked on and how many skipped, and a line for each that failed. */
  record Tally(int done, int skipped, List<String> failures) implements Serializable {
    Tally plus(Tally other) {
      return new Tally(
          done + other.done,
          skipped + other.skipped,
          Stream.concat(failures.stream(), other.failures.stream()).toList());
    }
  }

  /** Returns false if the work was already done. */
  private interface Work extends Serializable {
    boolean run(Storage.Item item);
  }

  /** Puts each recording's features into a cache that {@code train} reads. */
  static Tally features(JavaSparkContext spark, String task, List<String> inputs, String cache) {
    Storage storage = new Storage(spark.hadoopConfiguration());
    String folder = storage.qualify(cache);
    return run(
        spark,
        items(storage, task, inputs),
        item ->
            storage.withFile(
                item.path(),
                file -> {
                  FeatureCache.Extractor extractor =
                      PerExecutor.once(
                          task,
                          FeatureCache.Extractor.class,
                          () -> Tasks.named(task).extractor(PerExecutor.LOG));
                  String entry = folder + "/" + extractor.entryName(file);
                  boolean missing =
                      !storage.exists(entry) || !FeatureCache.isIntact(storage.read(entry));
                  if (missing) {
                    storage.write(entry, FeatureCache.encode(extractor.function().apply(file)));
                  }
                  return missing;
                }));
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
        items,
        item -> {
          String target = folder + "/" + item.name();
          if (storage.exists(target + ".json")) {
            return false;
          }
          Task.Analyser analyser =
              PerExecutor.once(
                  job,
                  Task.Analyser.class,
                  () ->
                      Tasks.analyser(
                          shipped ? Bundle.shipped(task) : storage.withFile(bundle, Bundle::read)));
          try {
            String json =
                storage.withFile(
                    item.path(), file -> analyser.json(file, item.path(), PerExecutor.LOG));
            storage.write(target + ".json", (json + "\n").getBytes(StandardCharsets.UTF_8));
            storage.delete(target + ".error");
            return true;
          } catch (InputException e) {
            storage.write(
                target + ".error", (e.getMessage() + "\n").getBytes(StandardCharsets.UTF_8));
            throw e;
          }
        });
  }

  private static List<Storage.Item> items(Storage storage, String task, List<String> inputs) {
    List<Storage.Item> items =
        inputs.stream()
            .flatMap(input -> storage.list(input, Tasks.named(task).extensions()).stream())
            .filter(item -> !item.name().equals("manifest"))
            .toList();
    if (items.isEmpty()) {
      throw new InputException(inputs.get(0) + ": holds no recordings");
    }
    return items;
  }

  private static Tally run(JavaSparkContext spark, List<Storage.Item> items, Work work) {
    int tasks =
        Math.min(
            items.size(), Math.max(4 * spark.defaultParallelism(), items.size() / FILES_PER_TASK));
    return spark
        .parallelize(items, tasks)
        .map(
            item -> {
              try {
                return work.run(item) ? new Tally(1, 0, List.of()) : new Tally(0, 1, List.of());
              } catch (InputException e) {
                return new Tally(0, 0, List.of(String.valueOf(e.getMessage())));
              }
            })
        .reduce(Tally::plus);
  }
}
