package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.mezrab.cli.Main;
import org.mezrab.io.Json;

/** Runs the command line inside the test's JVM. */
public final class Cli {
  private Cli() {}

  /** An exit code, and what was printed. */
  public record Result(int code, String out, String err) {
    /** Standard output as JSON. */
    public JsonNode json() {
      assertThat(code).as(err).isZero();
      return Json.parse(Path.of("stdout"), out);
    }

    /** As {@link #assertRefused}, where another line may follow from the first. */
    public void assertRefusedFirst(String... parts) {
      new Result(code, out, err.lines().findFirst().orElse("")).assertRefused(parts);
    }

    /** Asserts that the command failed with one line that holds all the parts. */
    public void assertRefused(String... parts) {
      assertThat(code).as(out + err).isEqualTo(1);
      assertThat(err.lines().filter(line -> line.startsWith("mezrab: ")))
          .singleElement()
          .asString()
          .contains(parts);
      assertThat(err).doesNotContain("Exception", "\tat ");
    }
  }

  /** Runs a command whose arguments are the given objects as text. */
  public static Result run(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code =
        Main.run(
            Arrays.stream(args).map(Object::toString).toArray(String[]::new),
            new PrintWriter(out),
            new PrintWriter(err));
    return new Result(code, out.toString(), err.toString());
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String ok(Object... args) {
    Result result = run(args);
    assertThat(result.code()).as(result.err()).isZero();
    return result.out();
  }

  /** Prepares a command in a JVM of its own. */
  public static ProcessBuilder process(List<String> jvmOptions, Object... args) {
    return process(Main.class, jvmOptions, args);
  }

  /** The same for another main class. */
  public static ProcessBuilder process(Class<?> main, List<String> jvmOptions, Object... args) {
    Stream<String> jvm =
        Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:+UseSerialGC",
            "-cp",
            System.getProperty("java.class.path"));
    return new ProcessBuilder(
            Stream.of(
                    jvm,
                    jvmOptions.stream(),
                    Stream.of(main.getName()),
                    Arrays.stream(args).map(Object::toString))
                .flatMap(part -> part)
                .toList())
        .redirectErrorStream(true);
  }
}
