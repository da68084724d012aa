package org.mezrab.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.NetworkInterface;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mezrab.Warnings;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputFiles;

/**
 * The limits and the guards, on a server of the test's own with a route that only reports what it
 * was given.
 */
class ServerTest {
  private static final int MEGABYTE = 1 << 20;

  private final List<Path> uploads = new CopyOnWriteArrayList<>();
  private final Semaphore started = new Semaphore(0);
  private final CompletableFuture<Boolean> released = new CompletableFuture<>();
  private final Warnings warnings = new Warnings();
  private final Server server =
      new Server(
          new InetSocketAddress("127.0.0.1", 0),
          Set.of("Studio.example", "2001:DB8::7"),
          Map.of(
              "size",
              parameters -> this::size,
              "held",
              parameters -> this::held,
              "broken",
              parameters -> this::broken),
          new ServerLimits(MEGABYTE, 1, 0, Duration.ofSeconds(1)),
          warnings);

  private List<Route.Result> size(List<Path> files, Feedback feedback) {
    Path file = files.get(0);
    uploads.add(file);
    return List.of(
        new Route.Result(
            "size",
            "txt",
            (InputFiles.name(file) + " " + file.toFile().length())
                .getBytes(StandardCharsets.UTF_8)));
  }

  private List<Route.Result> held(List<Path> files, Feedback feedback) {
    List<Route.Result> results = size(files, feedback);
    started.release();
    released.join();
    return results;
  }

  private List<Route.Result> broken(List<Path> files, Feedback feedback) {
    uploads.addAll(files);
    throw new IllegalStateException("a defect");
  }

  @AfterEach
  void leavesNoFiles() {
    released.complete(true);
    server.close();
    uploads.forEach(file -> assertThat(file.getParent()).doesNotExist());
  }

  private Socket open(String head) throws IOException {
    Socket socket = new Socket("127.0.0.1", server.port());
    socket.setSoTimeout(60_000);
    socket.getOutputStream().write(head.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
    return socket;
  }

  private static String answer(Socket socket) throws IOException {
    try (socket) {
      return new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private Socket post(String path, String headers, int length) throws IOException {
    Socket socket =
        open(
            "POST "
                + path
                + " HTTP/1.1\nConnection: close\n"
                + headers
                + "\nContent-Length: "
                + length
                + "\n\n");
    socket.getOutputStream().write(new byte[length]);
    return socket;
  }

  private static List<String> uploadFolders() {
    return List.of(
        new File(System.getProperty("java.io.tmpdir"))
            .list((folder, name) -> name.startsWith("mezrab-upload-")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Host: localhost:80                                   | 200
      Host: [::1]:8440                                     | 200
      Host: studio.example;Origin: https://studio.example  | 200
      Host: 127.0.0.1:9;Origin: http://127.0.0.1:9         | 200
      Host: [0:0:0:0:0:0:0:1]                              | 200
      Host: [2001:db8:0::7]:80                             | 200
      Host: [2001:db8::7%25eth0]                           | 200
      Host: [2001:db8::8]                                  | 403
      Host: [:::]                                          | 403
      Host: other.example                                  | 403
      Host: localhost.other.example                        | 403
      Host: 127.0.0.1:9;Origin: http://127.0.0.1:10        | 403
      Host: localhost;Origin: https://other.example        | 403
      Host: localhost;Origin: null                         | 403
      Accept: */*                                          | 400
      Host: localhost;Content-Type: multipart/form-data    | 415
      """)
  void headersAreChecked(String headers, int status) throws IOException {
    assertThat(answer(post("/v1/size", headers.replace(';', '\n'), 10)))
        .startsWith("HTTP/1.1 " + status);
    assertThat(uploads).hasSize(status == 200 ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({
    "../../song.wav,song.wav",
    "C:%5Cmusic%5Csong.wav,song.wav",
    "..,upload",
    "%D9%85%D8%A7%D9%87%D9%88%D8%B1.ogg,ماهور.ogg",
    "سبز-café.ogg,سبز-café.ogg",
    "a%00b%0A.mp3,a_b_.mp3",
    "http://other.example/x.ogg,x.ogg"
  })
  void nameOnlyLabelsTheUpload(String name, String label) throws IOException {
    assertThat(answer(post("/v1/size?name=" + name, "Host: localhost", 10)))
        .endsWith("\n" + label + " 10");
    assertThat(InputFiles.name(uploads.get(0).getParent())).startsWith("mezrab-upload-");
  }

  @Test
  void unknownRoutesAndMethodsAreRefused() throws IOException {
    assertThat(answer(open("GET /../pom.xml HTTP/1.1\nHost: localhost\n\n")))
        .startsWith("HTTP/1.1 404");
    assertThat(answer(open("GET /v1/size HTTP/1.1\nHost: localhost\n\n")))
        .startsWith("HTTP/1.1 405")
        .contains("Allow: POST");
    assertThat(answer(open("HEAD / HTTP/1.1\nHost: localhost\nConnection: close\n\n")))
        .startsWith("HTTP/1.1 200")
        .endsWith("\r\n\r\n");
  }

  @Test
  void largeUploadIsRefusedWhetherItsLengthIsStatedOrNot() throws IOException {
    List<String> before = uploadFolders();
    assertThat(answer(post("/v1/size", "Host: localhost", MEGABYTE))).endsWith(" " + MEGABYTE);
    assertThat(answer(post("/v1/size", "Host: localhost", 9 * MEGABYTE)))
        .startsWith("HTTP/1.1 413")
        .contains("limit of 1 MB");
    Socket chunked =
        open(
            "POST /v1/size HTTP/1.1\nHost: localhost\nTransfer-Encoding: chunked\n\n200000\n"
                + "x".repeat(2 * MEGABYTE)
                + "\n0\n\n");
    assertThat(answer(chunked)).startsWith("HTTP/1.1 413");
    assertThat(uploadFolders()).isSubsetOf(before);
  }

  @Test
  void fullServerSaysSoAndRecovers() throws IOException, InterruptedException {
    final Socket first = post("/v1/held", "Host: localhost", 10);
    started.acquire();
    assertThat(answer(post("/v1/size", "Host: localhost", 10)))
        .startsWith("HTTP/1.1 503")
        .containsIgnoringCase("Retry-After");
    assertThat(answer(open("GET /health HTTP/1.1\nHost: localhost\nConnection: close\n\n")))
        .startsWith("HTTP/1.1 200");
    released.complete(true);
    assertThat(answer(first)).startsWith("HTTP/1.1 200");
    assertThat(answer(post("/v1/size", "Host: localhost", 10))).startsWith("HTTP/1.1 200");
  }

  @Test
  void slowClientsAreDropped() throws IOException {
    List<String> before = uploadFolders();
    Socket inHeaders = open("POST /v1/size HTTP/1.1\nHost: local");
    Socket inBody =
        open(
            "POST /v1/size HTTP/1.1\nHost: localhost\nContent-Length: 100000\n\n"
                + "x".repeat(70_000));
    assertThat(answer(inHeaders)).isEmpty();
    assertThat(answer(inBody)).startsWith("HTTP/1.1 408").contains("stalled");
    server.close();
    assertThat(uploadFolders()).isSubsetOf(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"3\nabc\n0\nChecksum: 1\n\n", "3\nabcdef\n0\n\n", "three\nabc\n0\n\n"})
  void unreadableChunksGetStatus(String body) throws IOException {
    String head = "POST /v1/size HTTP/1.1\nHost: localhost\nTransfer-Encoding: chunked\n\n";
    assertThat(answer(open(head + body))).startsWith("HTTP/1.1 400").contains("trailer");
    assertThat(uploads).isEmpty();
    assertThat(answer(post("/v1/size", "Host: localhost", 10))).startsWith("HTTP/1.1 200");
  }

  @Test
  void ownIpv6AddressIsAllowedInBrackets() throws IOException {
    Optional<InetAddress> own =
        NetworkInterface.networkInterfaces()
            .flatMap(NetworkInterface::inetAddresses)
            .filter(each -> each instanceof Inet6Address && !each.isLoopbackAddress())
            .findFirst();
    assumeTrue(own.isPresent(), "this machine has no IPv6 address");
    ServerLimits limits = new ServerLimits(MEGABYTE, 1, 0, Duration.ofSeconds(20));
    try (Server other =
        new Server(new InetSocketAddress(own.get(), 0), Set.of(), Map.of(), limits, warnings)) {
      Socket socket = new Socket(own.get(), other.port());
      String host = own.get().getHostAddress().replaceFirst("%.*", "");
      String request = "GET /health HTTP/1.0\r\nHost: [" + host + "]:8440\r\n\r\n";
      socket.getOutputStream().write(request.getBytes(StandardCharsets.UTF_8));
      assertThat(answer(socket)).startsWith("HTTP/1.1 200");
    }
  }

  @Test
  void missingTemporaryFolderIsRefusedAndLogged(@TempDir Path folder) {
    assertThatThrownBy(() -> new Upload(folder.resolve("gone"), warnings))
        .isInstanceOfSatisfying(Refusal.class, e -> assertThat(e.status()).isEqualTo(507));
    assertThat(warnings.messages()).singleElement().asString().contains("gone: no such file");
  }

  @Test
  void defectIsLoggedAndNotShown() throws IOException {
    assertThat(answer(post("/v1/broken", "Host: localhost", 10)))
        .startsWith("HTTP/1.1 500")
        .doesNotContain("a defect");
    assertThat(warnings.messages()).singleElement().asString().contains("a defect");
  }

  @Test
  void stoppingDeletesTheUploadOfRunningAnalysis() throws IOException, InterruptedException {
    try (Socket socket = post("/v1/held", "Host: localhost", 10)) {
      started.acquire();
      assertThat(uploads.get(0)).exists();
      server.close();
      assertThat(uploads.get(0)).doesNotExist();
      assertThat(answer(socket)).isEmpty();
    }
  }
}
