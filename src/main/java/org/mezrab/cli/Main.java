package org.mezrab.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.mezrab.io.Json;
import org.mezrab.io.Parallel;
import org.mezrab.io.Resources;
import org.mezrab.io.VectorApi;
import org.mezrab.nn.simd.Gemm;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/**
 * The {@code mezrab} command. Exit codes: 0 for success, 1 for bad input or failed work, 2 for bad
 * usage.
 */
@Command(
    name = "mezrab",
    description =
        "Chords, Persian melody and dastgah, and onsets: analyse, train, evaluate, export.",
    mixinStandardHelpOptions = true,
    scope = CommandLine.ScopeType.INHERIT,
    versionProvider = Main.Version.class,
    synopsisSubcommandLabel = "COMMAND")
public final class Main {
  private static final List<Class<?>> COMMANDS =
      List.of(
          ChordsCommand.class,
          DastgahCommand.class,
          MelodyCommand.class,
          OnsetsCommand.class,
          ServeCommand.class,
          FeaturesCommand.class,
          EvalCommand.class,
          TrainCommand.class,
          FinetuneCommand.class,
          CrossvalCommand.class,
          TuneCommand.class,
          ExportCommand.class,
          ImportCommand.class,
          InfoCommand.class,
          SynthCommand.class,
          DatasetCommand.class,
          DoctorCommand.class);

  private static final int STOP_SECONDS = 20;

  Main() {}

  static final class Version implements CommandLine.IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"Mezrab " + Resources.version()};
    }
  }

  /**
   * Runs one command and exits. Ctrl-C interrupts it, and waits briefly for it to save its work.
   */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    PrintWriter out =
        new PrintWriter(new FileOutputStream(FileDescriptor.out), false, StandardCharsets.UTF_8);
    PrintWriter err =
        new PrintWriter(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8);
    // Whatever a library prints is no result.
    System.setOut(System.err);
    if (named(args).stream().anyMatch(AnalysisCommand.class::isAssignableFrom)) {
      Parallel.headStart(Main::warmUp);
    }
    Thread main = Thread.currentThread();
    CompletableFuture<Integer> finished = new CompletableFuture<>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  main.interrupt();
                  finished.completeOnTimeout(1, STOP_SECONDS, TimeUnit.SECONDS).join();
                }));
    int code = 1;
    try {
      code = run(args, out, err);
    } finally {
      finished.complete(code);
    }
    System.exit(code);
  }

  /** Readies what every analysis needs, while its options are still being read. */
  private static void warmUp() {
    Json.warmUp();
    if (VectorApi.IS_PRESENT) {
      Gemm.warmUp();
    }
  }

  /** The command that the first argument names, if it names one. */
  private static List<Class<?>> named(String[] args) {
    return COMMANDS.stream()
        .filter(
            type -> args.length > 0 && type.getSimpleName().equalsIgnoreCase(args[0] + "Command"))
        .toList();
  }

  /** Runs one command, and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Reading every command's annotations would double the time to start.
    List<Class<?>> named = named(args);
    (named.isEmpty() ? COMMANDS : named).forEach(line::addSubcommand);
    line.setOut(out).setErr(err).setCaseInsensitiveEnumValuesAllowed(true).setExpandAtFiles(false);
    line.setParameterExceptionHandler(
        (e, given) -> {
          err.println("mezrab: " + e.getMessage());
          CommandLine.UnmatchedArgumentException.printSuggestions(e, err);
          err.println("Try '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'.");
          return 2;
        });
    int code = line.execute(args);
    if (out.checkError()) {
      err.println("mezrab: the results could not be written to standard output");
      code = Math.max(code, 1);
    }
    err.flush();
    return code;
  }
}
