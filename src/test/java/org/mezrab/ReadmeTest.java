package org.mezrab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.io.TextFiles;

class ReadmeTest {
  @Test
  void exampleCompilesAndRunsWithoutTheLibraryPrinting(@TempDir Path folder) throws IOException {
    Matcher example =
        Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
            .matcher(TextFiles.read(Path.of("README.md")));
    assertThat(example.find()).isTrue();
    Path source = TinyData.text(folder.resolve("Example.java"), example.group(1));
    String classPath = System.getProperty("java.class.path");
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
        .isZero();
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--add-modules=jdk.incubator.vector",
                "-cp",
                classPath + File.pathSeparator + folder,
                "Example",
                "data/sample.ogg")
            .start();
    assertThat(process.inputReader().lines()).contains("0.0 s C:maj");
    assertThat(process.errorReader().lines()).allMatch(line -> line.contains("incubator"));
  }
}
