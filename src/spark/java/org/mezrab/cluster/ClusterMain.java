package org.mezrab.cluster;

import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.TextTable;
import org.mezrab.report.RunTables;
import org.mezrab.report.ScoreTables;
import org.mezrab.tasks.Tasks;
import org.mezrab.train.Run;
import org.mezrab.train.Tuning;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The entry point for spark-submit. Exit codes are those of the local command. */
@Command(
    name = "mezrab-spark",
    description = "Mezrab's jobs for Spark. Paths may be on any Hadoop file system.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT)
public final class ClusterMain implements Feedback {
  private final Supplier<JavaSparkContext> spark;
  private final PrintWriter out;
  private final PrintWriter err;
  private volatile boolean failures;

  private ClusterMain(Supplier<JavaSparkContext> spark, PrintWriter out, PrintWriter err) {
    this.spark = spark;
    this.out = out;
    this.err = err;
  }

  /**
   * Runs one job. It returns if that succeeds, since YARN's cluster mode takes any call of {@code
   * System.exit} for a failure, and would run the job again.
   */
  public static void main(String[] args) {
    AtomicReference<SparkContext> started = new AtomicReference<>();
    Supplier<JavaSparkContext> spark =
        () -> {
          SparkConf settings = new SparkConf().setIfMissing("spark.app.name", "mezrab");
          started.set(SparkContext.getOrCreate(settings));
          return JavaSparkContext.fromSparkContext(started.get());
        };
    int code =
        run(
            args,
            spark,
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    if (code != 0) {
      System.exit(code);
    }
    Optional.ofNullable(started.get()).ifPresent(SparkContext::stop);
  }

  static int run(
      String[] args, Supplier<JavaSparkContext> spark, PrintWriter out, PrintWriter err) {
    ClusterMain main = new ClusterMain(spark, out, err);
    int code =
        new CommandLine(main)
            .setOut(out)
            .setErr(err)
            .setExecutionExceptionHandler(
                (e, line, parsed) -> {
                  Throwable cause = e instanceof SparkException ? e.getCause() : e;
                  if (!(cause instanceof InputException || cause instanceof StorageException)) {
                    throw e;
                  }
                  main.failed(new InputException(String.valueOf(cause.getMessage())));
                  return 1;
                })
            .execute(args);
    out.flush();
    return code == 0 && main.failures ? 1 : code;
  }

  @Command(description = "Extract features into the cache that 'train' reads.")
  void features(
      @Option(
              names = "--task",
              defaultValue = "chords",
              description = "The name of a task; chords by default.")
          String task,
      @Option(names = "--cache", required = true, paramLabel = "DIR") String cache,
      @Parameters(arity = "1..*", paramLabel = "INPUT") List<String> inputs) {
    report(FileJobs.features(spark.get(), task, inputs, cache));
  }

  @Command(description = "Analyse a catalogue, into one JSON file for each recording.")
  void analyse(
      @Option(
              names = "--model",
              defaultValue = "chords",
              description =
                  "A bundle, or the name of a task for its shipped model; chords by default.")
          String model,
      @Option(names = "--out", required = true, paramLabel = "DIR") String folder,
      @Parameters(arity = "1..*", paramLabel = "INPUT") List<String> inputs) {
    report(FileJobs.analyse(spark.get(), model, inputs, folder));
  }

  @Command(description = "Run a config's folds side by side.")
  void crossval(@Mixin Recipe recipe) {
    out.print(
        TextTable.format(
            ScoreTables.folds(
                RunJobs.crossValidate(spark.get(), recipe.share(spark.get()), this))));
  }

  @Command(description = "Run a config's trials side by side.")
  void tune(
      @Mixin Recipe recipe,
      @Option(
              names = "--width",
              defaultValue = "4",
              description = "Trials in each round; 4 by default.")
          int width) {
    out.print(
        TextTable.format(
            Tuning.table(
                RunJobs.tune(spark.get(), recipe.share(spark.get()), Math.max(1, width), this))));
  }

  @Command(description = "Train one model on several replicas, averaging their parameters.")
  void train(
      @Mixin Recipe recipe,
      @Option(names = "--replicas", defaultValue = "2", description = "2 by default.") int replicas,
      @Option(
              names = "--sync-steps",
              defaultValue = "20",
              description = "Steps between averages; 20 by default.")
          int syncSteps) {
    Run run =
        RunJobs.train(
            spark.get(),
            recipe.share(spark.get()),
            Math.max(1, replicas),
            Math.max(1, syncSteps),
            this);
    out.print(RunTables.text(run));
  }

  /** A config on the driver's disk, and its overrides. */
  static final class Recipe {
    @Parameters(paramLabel = "CONFIG")
    private Path file = Path.of("");

    @Option(names = "--set", paramLabel = "KEY=VALUE", description = "Override a config key.")
    private Map<String, String> settings = new LinkedHashMap<>();

    SharedConfig share(JavaSparkContext context) {
      SharedConfig shared =
          SharedConfig.of(
              Tasks.CONFIGS.read(file, settings), new Storage(context.hadoopConfiguration()));
      shared.store().requireUsable();
      return shared;
    }
  }

  private void report(FileJobs.Tally tally) {
    tally.failures().forEach(message -> failed(new InputException(message)));
    out.println(
        tally.done()
            + " done, "
            + tally.skipped()
            + " skipped, "
            + tally.failures().size()
            + " failed");
  }

  @Override
  public void warn(String message) {
    err.println("warning: " + message);
  }

  @Override
  public void info(String message) {
    err.println(message);
  }

  @Override
  public void failed(InputException fault) {
    failures = true;
    err.println("mezrab: " + fault.getMessage());
  }
}
