package org.mezrab.cluster;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import java.util.function.UnaryOperator;
import org.mezrab.config.Config;
import org.mezrab.config.RunConfig;
import org.mezrab.io.AtomicFiles;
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
              .with("out", stage(remote.run().out()).toString())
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
    return storage
        .inPlace(location)
        .orElseGet(
            () -> {
              Path folder = Storage.temporaryFolder();
              Runtime.getRuntime()
                  .addShutdownHook(
                      new Thread(() -> org.apache.hadoop.fs.FileUtil.fullyDelete(folder.toFile())));
              Path copy = folder.resolve(location.substring(location.lastIndexOf('/') + 1));
              storage.download(location, copy);
              return copy;
            });
  }

  /** Copies one folder of the run, or with "" the run's own files, to where the config keeps it. */
  void publish(String folder) {
    String out = remote().run().out();
    if (storage.inPlace(out).isEmpty()) {
      storage.upload(local().out().resolve(folder), out + "/" + folder);
    }
  }

  /** Fetches a file of the run that another machine wrote. */
  void fetch(String file) {
    String out = remote().run().out();
    if (storage.inPlace(out).isEmpty() && storage.exists(out + "/" + file)) {
      AtomicFiles.write(local().out().resolve(file), storage.read(out + "/" + file));
    }
  }

  Task<?> task() {
    return Tasks.named(local().run().task());
  }
}
