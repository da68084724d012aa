package org.mezrab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** Where the values that other tools gave are found. Both places have one layout. */
public enum ReferenceData {
  /** Made by {@code eval/fixtures.py}, and part of the repository. */
  OWN(3),
  /** The tools' own cases, among the real data sets. */
  SHARED(10);

  private final int cases;

  ReferenceData(int cases) {
    this.cases = cases;
  }

  /** A file or folder; the calling test is skipped if the real data sets are absent. */
  public Path path(String name) {
    return this == OWN
        ? Path.of("src/test/resources/reference", name)
        : SharedData.path("reference/" + name);
  }

  /** Each place with the number of each of its mir_eval cases. */
  public static Stream<Arguments> mirEvalCases() {
    return Arrays.stream(values())
        .flatMap(
            data -> IntStream.range(0, data.cases).mapToObj(index -> Arguments.of(data, index)));
  }
}
