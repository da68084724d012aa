package org.mezrab.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.io.TextFiles;

/** How the driver ends, in a JVM of its own. */
class ClusterExitTest {
  private static final String RETURNED = "main has returned";
  private static final List<String> OPTIONS =
      List.of(
          "--add-modules=jdk.incubator.vector",
          "--add-exports=java.base/sun.nio.ch=ALL-UNNAMED",
          "-Dspark.master=local[1]",
          "-Dspark.ui.enabled=false",
          "-Dspark.driver.host=127.0.0.1",
          "-Dspark.driver.bindAddress=127.0.0.1");

  @TempDir private Path folder;

  /** Like YARN's application master, this takes a job for done only if its main method returns. */
  static final class Master {
    private Master() {}

    public static void main(String[] args) {
      ClusterMain.main(args);
      System.out.println(RETURNED);
    }
  }

  private Cli.Result drive(Object... args) throws IOException, InterruptedException {
    Path output = folder.resolve("output");
    Process driver =
        Cli.process(Master.class, OPTIONS, args).redirectOutput(output.toFile()).start();
    try {
      assertThat(driver.waitFor(5, TimeUnit.MINUTES)).as("no thread keeps the JVM alive").isTrue();
    } finally {
      driver.destroy();
    }
    return new Cli.Result(driver.exitValue(), TextFiles.read(output), "");
  }

  @Test
  void finishedJobReturnsAndTheJvmEnds() throws IOException, InterruptedException {
    Cli.Result result = drive("train", TinyData.chordConfig(folder), "--replicas", 1);
    assertThat(result.code()).as(result.out()).isZero();
    assertThat(result.out()).contains(RETURNED);
  }

  @Test
  void failedJobExitsWithItsCode() throws IOException, InterruptedException {
    Cli.Result result = drive("analyse");
    assertThat(result.code()).isEqualTo(2);
    assertThat(result.out()).doesNotContain(RETURNED);
  }
}
