package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.Socket;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.mezrab.Cli;

/** What only a server in a process of its own can show: the system's and the JVM's settings. */
@EnabledOnOs(OS.LINUX)
class ServeProcessTest {
  /** Left to itself, the JDK closes a silent connection after 30 s. */
  private static final int BEFORE_JDK_CLOSES_MILLISECONDS = 25_000;

  @TempDir private static Path uploads;
  @TempDir private static Path logs;
  private static Process server;
  private static URI address;

  @BeforeAll
  static void start() throws IOException {
    List<String> options =
        List.of("--add-modules=jdk.incubator.vector", "-Djava.io.tmpdir=" + uploads);
    server =
        Cli.process(options, "serve", "--port", 0, "--timeout", 3)
            .redirectErrorStream(false)
            .redirectError(logs.resolve("errors").toFile())
            .start();
    BufferedReader output = server.inputReader(StandardCharsets.UTF_8);
    address = URI.create(output.readLine());
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.destroy();
    server.waitFor();
  }

  @Test
  void connectionThatSendsNothingIsClosed() throws IOException {
    try (Socket socket = new Socket(address.getHost(), address.getPort())) {
      socket.setSoTimeout(BEFORE_JDK_CLOSES_MILLISECONDS);
      assertThat(socket.getInputStream().read()).isEqualTo(-1);
    }
  }

  /** A limit on the size of the server's files stands in for a full disk. */
  @Test
  void uploadThatDoesNotFitGets507AndLogLine() throws IOException, InterruptedException {
    Process limit =
        new ProcessBuilder("prlimit", "--pid=" + server.pid(), "--fsize=100000").start();
    assertThat(limit.waitFor()).isZero();
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve("/v1/chords"))
            .version(HttpClient.Version.HTTP_1_1)
            .POST(HttpRequest.BodyPublishers.ofByteArray(new byte[2_000_000]))
            .build();

    HttpResponse<String> response =
        HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());

    assertThat(response.statusCode()).isEqualTo(507);
    assertThat(response.body()).contains("could not store").doesNotContain(uploads.toString());
    assertThat(logs.resolve("errors")).content().contains("could not be stored: " + uploads);
    assertThat(uploads).isDirectoryNotContaining("glob:**/mezrab-upload-*");
  }
}
