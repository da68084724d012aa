package org.mezrab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mezrab.Cli;
import org.mezrab.TinyData;
import org.mezrab.dastgah.features.Melodies;
import org.mezrab.dastgah.model.Mode;
import org.mezrab.dsp.MidiPitch;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Limits;
import org.mezrab.io.Yaml;

/** The command, on a free port of this machine, with its real models. */
class ServeTest {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final Path SONG = Path.of("data/sample.ogg");
  private static final Path OWN_ONSETS = Path.of("src/test/resources/formats/1/onsets.zip");

  private static Thread server;
  private static String address;

  @BeforeAll
  static void start() throws IOException {
    PipedWriter out = new PipedWriter();
    BufferedReader lines = new BufferedReader(new PipedReader(out));
    String[] arguments = {"serve", "--port", "0", "--model", OWN_ONSETS.toString()};
    server =
        new Thread(
            () -> {
              try (PrintWriter writer = new PrintWriter(out)) {
                Main.run(arguments, writer, new PrintWriter(new StringWriter()));
              }
            });
    server.start();
    address = lines.readLine();
    assertThat(address).matches("http://127\\.0\\.0\\.1:\\d+");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    server.interrupt();
    server.join();
  }

  private static CompletableFuture<HttpResponse<String>> send(String path, byte[] body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .POST(HttpRequest.BodyPublishers.ofByteArray(body))
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString());
  }

  private static HttpResponse<String> post(String path, Path file) {
    return send(path, Limits.read(file, Limits.ARCHIVE_BYTES)).join();
  }

  private static HttpResponse<String> get(String path) {
    return HTTP.sendAsync(
            HttpRequest.newBuilder(URI.create(address + path)).build(),
            HttpResponse.BodyHandlers.ofString())
        .join();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      chords  | sample.ogg | ''                                          | --format json
      chords  | sample.ogg | vocabulary=majmin&no_smoothing=true&format=lab | --vocabulary majmin --no-smoothing
      chords  | sample.ogg | notation=leadsheet&no-smoothing=false       | --notation leadsheet --format json
      dastgah | tar.ogg    | timeline                                    | --timeline --json
      dastgah | sample.mid | format=text                                 | --format text
      dastgah | sample.mid | format=text&language=fa                     | --language fa
      melody  | tar.ogg    | reference-pitch=432                         | --reference-pitch 432 --format json
      melody  | tar.ogg    | format=f0                                   | --format f0
      onsets  | tar.ogg    | strokes&set=decoding.threshold%3D0.2        | --strokes --set decoding.threshold=0.2 --format json
      """)
  void routeAnswersAsItsCommandDoes(String task, String name, String query, String options) {
    Path file = Path.of("data", name);
    List<Object> command = new ArrayList<>(List.of(task, file));
    command.addAll(List.of(options.split(" ")));
    command.addAll(task.equals("onsets") ? List.of("--model", OWN_ONSETS) : List.of());
    HttpResponse<String> response = post("/v1/" + task + "?" + query, file);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    assertThat(response.body())
        .isEqualTo(
            Cli.ok(command.toArray())
                .replace(file.toString(), "upload." + InputFiles.extension(file)));
  }

  @Test
  void pitchTrackNeedsNoName() {
    StringBuilder track = new StringBuilder();
    float[] keys = Melodies.of(TinyData.melody(Mode.CHAHARGAH.scale(), 60, 80, 1)).keys();
    IntStream.range(0, keys.length)
        .forEach(
            i -> track.append(i / 100.0 + "," + (keys[i] > 0 ? MidiPitch.hz(keys[i]) : 0) + "\n"));
    assertThat(send("/v1/dastgah", track.toString().getBytes(StandardCharsets.UTF_8)).join().body())
        .contains("\"mode\":\"Chahargah\"");
  }

  @Test
  void clientsAtOnceGetTheirOwnAnswers() {
    List<Path> files = List.of(SONG, Path.of("data/tar.ogg"));
    List<String> expected = files.stream().map(file -> Cli.ok("chords", file)).toList();
    List<CompletableFuture<HttpResponse<String>>> responses =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    send(
                        "/v1/chords?format=lab",
                        Limits.read(files.get(i % 2), Limits.ARCHIVE_BYTES)))
            .toList();
    IntStream.range(0, 8)
        .forEach(i -> assertThat(responses.get(i).join().body()).isEqualTo(expected.get(i % 2)));
  }

  @Test
  void severalFormatsComeAsOneForm() {
    HttpResponse<String> response =
        post("/v1/chords?format=html,lab&name=%D8%AA%D8%A7%D8%B1.ogg", SONG);
    assertThat(response.headers().firstValue("Content-Type").orElseThrow())
        .startsWith("multipart/form-data; boundary=");
    assertThat(response.body())
        .contains(
            "name=\"html\"", "<title>تار.ogg</title>", "data:audio/ogg", Cli.ok("chords", SONG));
  }

  @Test
  void badFileGetsTheCommandsMessage() {
    HttpResponse<String> response = post("/v1/chords?name=notes.mp3", Path.of("README.md"));
    assertThat(response.statusCode()).isEqualTo(422);
    assertThat(response.body()).startsWith("{\"error\":\"notes.mp3: not audio");
    assertThat(send("/v1/onsets", new byte[0]).join().body()).contains("upload: the file is empty");
  }

  @Test
  void truncatedFileGetsItsWarning() {
    byte[] half = Arrays.copyOf(TinyData.chords(2, "C", "G").toWav(), 100_000);
    assertThat(send("/v1/chords", half).join().headers().firstValue("Mezrab-Warning").orElseThrow())
        .startsWith("upload.wav%3A%20truncated");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      chords?model=checkpoints/chords.zip    | unknown parameter 'model'
      chords?out=results                     | unknown parameter 'out'
      onsets?method=epd&config=pom.xml       | unknown parameter 'config'
      onsets?method=epd&set=init%3Dpom.xml   | epd and ed take
      onsets?set=decoding.threshold%3D7      | threshold
      chords?vocabulary=huge                 | huge
      chords?format                          | format
      dastgah?pitch-step=5                   | at most 1
      """)
  void badParameterIsRefused(String route, String message) {
    HttpResponse<String> response = post("/v1/" + route, SONG);
    assertThat(response.statusCode()).isEqualTo(400);
    assertThat(response.body()).contains(message);
  }

  @Test
  void descriptionListsEachRoutesParameters() {
    JsonNode api = Yaml.parse(Path.of("openapi.yaml"), get("/openapi.yaml").body());
    Map<String, AnalysisCommand<?>> commands =
        Map.of(
            "chords",
            new ChordsCommand(),
            "dastgah",
            new DastgahCommand(),
            "melody",
            new MelodyCommand(),
            "onsets",
            new OnsetsCommand());
    commands.forEach(
        (task, command) -> {
          List<String> described = new ArrayList<>();
          for (JsonNode parameter : api.get("paths").get("/v1/" + task).at("/post/parameters")) {
            JsonNode whole =
                parameter.has("$ref")
                    ? api.at(parameter.get("$ref").asText().substring(1))
                    : parameter;
            described.add(whole.get("name").asText());
          }
          List<String> taken = new ArrayList<>(List.of("name", "language", "format"));
          taken.addAll(command.requestOptions());
          assertThat(described).containsExactlyInAnyOrderElementsOf(taken);
        });
    assertThat(get("/health").body()).contains("\"status\":\"ok\"");
  }

  @Test
  void pageNamesNoOtherHost() {
    for (String path : List.of("/", "/app.js", "/app.css", "/page.css")) {
      assertThat(get(path).statusCode()).isEqualTo(200);
      assertThat(get(path).body()).doesNotContain("http:", "https:");
    }
  }

  @Test
  void takenPortOrBadModelIsOneLine() {
    Cli.run("serve", "--port", URI.create(address).getPort())
        .assertRefused("cannot listen on 127.0.0.1");
    Cli.run("serve", "--port", 0, "--model", "README.md").assertRefused("README.md");
  }

  private static HttpResponse<String> sendForm(String path, String body) {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + path))
            .header("Content-Type", "multipart/form-data; boundary=CUT")
            .POST(HttpRequest.BodyPublishers.ofString(body))
            .build();
    return HTTP.sendAsync(request, HttpResponse.BodyHandlers.ofString()).join();
  }

  private static String part(String name, Mode mode) {
    String notes =
        TinyData.melody(mode.scale(), 60, 80, 1).stream()
            .map(note -> note.start() + "," + note.end() + "," + MidiPitch.hz(note.pitch()) + "\n")
            .collect(Collectors.joining("", "start,end,hz\n", ""));
    return "--CUT\r\nContent-Disposition: form-data; name=\"file\"; filename=\""
        + name
        + "\"\r\n\r\n"
        + notes
        + "\r\n";
  }

  @Test
  void formOfSeveralFilesIsOnePerformance() {
    String form =
        part("10 فرود.csv", Mode.CHAHARGAH)
            + part("2.csv", Mode.MAHUR)
            + part("1.csv", Mode.CHAHARGAH)
            + "--CUT--\r\n";
    HttpResponse<String> response = sendForm("/v1/dastgah?together&format=text", form);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
    assertThat(response.body())
        .containsSubsequence(
            "filename=\"1.dastgah\"", "filename=\"2.dastgah\"", "filename=\"10 فرود.dastgah\"")
        .containsPattern("sounds like (Mahur|Rast-Panjgah); in Chahargah");
    assertThat(sendForm("/v1/dastgah", form).statusCode()).isEqualTo(415);
  }

  @Test
  void badFormsAreRefusedWithTheirCause() {
    String one = part("1.csv", Mode.SHUR);
    Map<String, String> causes =
        Map.of(
            one,
            "malformed",
            one + one + "--CUT--\r\n",
            "two files of the form are called",
            part("", Mode.SHUR) + "--CUT--\r\n",
            "a file with a name",
            "--CUT--\r\n",
            "no file");
    causes.forEach(
        (form, cause) -> {
          HttpResponse<String> response = sendForm("/v1/dastgah?together", form);
          assertThat(response.statusCode()).isEqualTo(400);
          assertThat(response.body()).contains(cause);
        });
  }
}
