package org.mezrab.chord;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.TinyData;
import org.mezrab.io.TextFiles;

/** The programs in docs/datavec.md. */
class DataVecExampleTest {
  private static final List<String> EXAMPLES =
      Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
          .matcher(TextFiles.read(Path.of("docs/datavec.md")))
          .results()
          .map(block -> block.group(1))
          .toList();

  @TempDir private Path folder;

  private void compile(String name, String text) {
    Path source = TinyData.text(folder.resolve(name + ".java"), text);
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
  }

  @Test
  void stockNetworkLearnsChordsOfUnseenSongs() throws IOException, ReflectiveOperationException {
    compile("StockNetwork", EXAMPLES.get(0));
    Path training = TinyData.chords(folder.resolve("training"), 18);
    Path test = Files.createDirectory(folder.resolve("test"));
    for (String name : List.of("song0.wav", "song0.lab", "song1.wav", "song1.lab")) {
      Files.move(training.resolve(name), test.resolve(name));
    }
    PrintStream out = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try (URLClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
      System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
      Object arguments = new String[] {training.toString(), test.toString()};
      loader.loadClass("StockNetwork").getMethod("main", String[].class).invoke(null, arguments);
    } finally {
      System.setOut(out);
    }
    String accuracy = printed.toString(StandardCharsets.UTF_8).replaceFirst("(?s).*right: ", "");
    assertThat(Double.parseDouble(accuracy)).isGreaterThan(0.7);
  }

  @Test
  void stepOfOnesOwnCompiles() {
    compile(
        "Steps",
        "import java.util.Arrays; import org.mezrab.chord.datavec.*; class Steps {{"
            + EXAMPLES.get(1)
            + "}}");
  }
}
