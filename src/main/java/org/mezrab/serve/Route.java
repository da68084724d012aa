package org.mezrab.serve;

import java.nio.file.Path;
import java.util.List;
import org.mezrab.io.Feedback;

/** One task behind {@code POST /v1/<task>}. Thread-safe. */
@FunctionalInterface
public interface Route {
  /**
   * Checks a request's parameters, before its body is read.
   *
   * @throws Refusal if one is unknown or has a bad value
   */
  Job prepare(List<Parameter> parameters);

  /** One pair of a query; the value is empty where there is only a name. */
  record Parameter(String name, String value) {}

  /** The work for one request. */
  @FunctionalInterface
  interface Job {
    /** Each file's result in each format that was asked for. It calls a file by its name alone. */
    List<Result> run(List<Path> files, Feedback feedback);

    /** Whether the body may be a form with several files, and not only one file. */
    default boolean takesSeveralFiles() {
      return false;
    }
  }

  /** A result for the file with some stem, in the format of an extension. */
  @SuppressWarnings("ArrayRecordComponent")
  record Result(String stem, String extension, byte[] content) {}
}
