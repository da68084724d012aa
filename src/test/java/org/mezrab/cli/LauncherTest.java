package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.TinyData;

/** The launcher, with a script in place of Java that prints what it was given. */
@DisabledOnOs(OS.WINDOWS)
class LauncherTest {
  private static final String VISIBLE = "CUDA_VISIBLE_DEVICES";

  @TempDir private Path home;

  @ParameterizedTest
  @CsvSource({",[0]", "'',[]", "'2,3','[2,3]'"})
  void oneGpuIsVisibleUnlessTheUserHasChosen(String chosen, String seen) throws IOException {
    Files.createDirectories(home.resolve("lib"));
    Files.copy(Path.of("mezrab"), home.resolve("mezrab"), StandardCopyOption.COPY_ATTRIBUTES);
    Path java = TinyData.text(home.resolve("bin/java"), "#!/bin/sh\necho \"[$" + VISIBLE + "]\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    ProcessBuilder launcher = new ProcessBuilder(home.resolve("mezrab").toString(), "doctor");
    launcher.environment().put("JAVA_HOME", home.toString());
    launcher.environment().compute(VISIBLE, (name, inherited) -> chosen);

    assertThat(launcher.start().inputReader(StandardCharsets.UTF_8).lines()).containsExactly(seen);
  }
}
