package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.Test;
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

  /** The launcher of an unpacked archive, whose Java runs a script. */
  private ProcessBuilder launcher(String script) throws IOException {
    Files.createDirectories(home.resolve("lib"));
    Files.copy(Path.of("mezrab"), home.resolve("mezrab"), StandardCopyOption.COPY_ATTRIBUTES);
    Path java = TinyData.text(home.resolve("bin/java"), "#!/bin/sh\n" + script + "\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();
    ProcessBuilder launcher = new ProcessBuilder(home.resolve("mezrab").toString(), "doctor");
    launcher.environment().put("JAVA_HOME", home.toString());
    launcher.environment().put("XDG_CACHE_HOME", home.resolve("cache").toString());
    return launcher;
  }

  private static String output(ProcessBuilder launcher) throws IOException {
    return new String(launcher.start().getInputStream().readAllBytes(), StandardCharsets.UTF_8);
  }

  @Test
  void classesAreArchivedOnceAndNoCacheFolderIsNeeded() throws IOException {
    ProcessBuilder launcher =
        launcher(
            """
    case $2 in
      -XX:ArchiveClassesAtExit=*) echo classes >"${2#*=}"; echo made >>"$JAVA_HOME/log" ;;
      *) echo "$2" ;;
    esac""");

    assertThat(List.of(output(launcher), output(launcher)))
        .allMatch(option -> option.startsWith("-XX:SharedArchiveFile=" + home));
    assertThat(home.resolve("log")).hasContent("made");

    launcher.environment().put("XDG_CACHE_HOME", home.resolve("log").toString());
    assertThat(output(launcher)).isEqualTo("-cp\n");
  }

  @ParameterizedTest
  @CsvSource({",[0]", "'',[]", "'2,3','[2,3]'"})
  void oneGpuIsVisibleUnlessTheUserHasChosen(String chosen, String seen) throws IOException {
    ProcessBuilder launcher = launcher("echo \"[$" + VISIBLE + "]\"");
    launcher.environment().compute(VISIBLE, (name, inherited) -> chosen);

    assertThat(launcher.start().inputReader(StandardCharsets.UTF_8).lines()).containsExactly(seen);
  }
}
