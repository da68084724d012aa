package org.mezrab.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.apache.hadoop.fs.FileUtil;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.InputFiles;
import org.mezrab.model.Bundle;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Task;

/**
 * A config whose paths are Hadoop's, in a form that travels to executors. Each JVM turns it into a
 * config of local paths, copying once whatever is not on a file system that it has mounted.
 *
 * @param job names this job's local copies
 */
record SharedConfig(String job, String name, String yaml, Storage storage) implements Serializable {
  /** Qualifies a config's paths on the driver. */
  static SharedConfig of(Config config, Storage storage) {
    RunConfig run = config.run();
    Config full =
        rewrite(config, storage::qualify)
            .with("out", storage.qualify(run.out()))
            .with(
                "cache",
                storage.qualify(run.cache().isEmpty() ? run.out() + "/cache" : run.cache()));
    return new SharedConfig(
        UUID.randomUUID().toString(), InputFiles.name(config.file()), full.toYaml(), storage);
  }

  private static Config rewrite(Config config, UnaryOperator<String> path) {
    RunConfig run = config.run();
    boolean named = run.init().isEmpty() || run.init().equals(Bundle.SHIPPED);
    return config
        .with("data", run.data().stream().map(path).toList())
        .with("validation", run.validation().stream().map(path).toList())
        .with("init", named ? run.init() : path.apply(run.init()));
  }

  private Config remote() {
    return Tasks.CONFIGS.parse(Path.of(name), yaml, Map.of());
  }

  /** The config with local paths. */
  Config local() {
    return PerExecutor.once(
        job,
        Config.class,
        () -> {
          Config remote = remote();
          return rewrite(remote, this::stageInput)
              .with(
                  "out",
                  storage.inPlace(remote.run().out()).orElseGet(SharedConfig::scratch).toString())
              .with("cache", stage(remote.run().cache()).toString());
        });
  }

  /** A manifest's paths start from its folder, so the folder comes with it. */
  private String stageInput(String location) {
    int slash = location.lastIndexOf('/');
    boolean manifest = !storage.isFolder(location) && !location.endsWith(".zip");
    return (manifest
            ? stage(location.substring(0, slash)).resolve(location.substring(slash + 1))
            : stage(location))
        .toString();
  }

  private Path stage(String location) {
    return storage.inPlace(location).orElseGet(() -> copyOf(location));
  }

  private Path copyOf(String location) {
    Path copy = scratch().resolve(location.substring(location.lastIndexOf('/') + 1));
    if (storage.exists(location)) {
      storage.download(location, copy);
    }
    return copy;
  }

  /** A folder that lasts as long as this JVM. */
  private static Path scratch() {
    Path folder = Storage.temporaryFolder();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> FileUtil.fullyDelete(folder.toFile())));
    return folder;
  }

  /** Where the job's runs are kept. */
  ClusterStore store() {
    return new ClusterStore(storage, remote().run().out(), local().out());
  }

  Task<?> task() {
    return Tasks.named(local().run().task());
  }
}
