package org.mezrab.cli;

import java.io.PrintWriter;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import org.mezrab.io.InputException;
import org.mezrab.io.Interrupts;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/**
 * What all commands share: the two streams, and the way from a fault to one line and an exit code.
 */
abstract class Subcommand implements Callable<Integer> {
  private static final int INTERRUPTED = 130;

  @Spec private CommandSpec spec = CommandSpec.create();

  /**
   * Does the work. A file that fails without ending it is reported to the console, and makes the
   * exit code 1.
   */
  abstract void run(PrintWriter out, Console console);

  @Override
  public final Integer call() {
    Console console = new Console(spec.commandLine().getErr());
    try (console) {
      run(spec.commandLine().getOut(), console);
    } catch (InputException e) {
      if (Interrupts.caused(e)) {
        console.info("mezrab: interrupted");
        return INTERRUPTED;
      }
      console.failed(e);
    } catch (CancellationException e) {
      console.info("mezrab: " + e.getMessage());
      return INTERRUPTED;
    } catch (OutOfMemoryError e) {
      console.failed(
          new InputException(
              "out of memory; use a smaller batch or input, or give Java more, such as MEZRAB_JAVA_OPTS=-Xmx8g"));
    }
    return console.hasFailures() ? 1 : 0;
  }

  /** Refuses the command line, with exit code 2, unless the condition holds. */
  final void usage(boolean condition, String message) {
    if (!condition) {
      throw new ParameterException(spec.commandLine(), message);
    }
  }
}
