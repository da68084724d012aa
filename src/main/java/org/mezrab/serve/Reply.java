package org.mezrab.serve;

import java.io.ByteArrayOutputStream;
import java.net.HttpURLConnection;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.UUID;
import org.mezrab.io.Json;

/** A response. */
@SuppressWarnings("ArrayRecordComponent")
record Reply(int status, String type, byte[] body) {
  private static final String JSON = "application/json";

  private record Fault(String error) {}

  /** Text, of the type that goes with an extension. */
  static Reply text(String extension, String text) {
    return new Reply(
        HttpURLConnection.HTTP_OK, typeOf(extension), text.getBytes(StandardCharsets.UTF_8));
  }

  /** A refusal, as JSON with an {@code error}. */
  static Reply of(Refusal refusal) {
    String json = Json.line(new Fault(String.valueOf(refusal.getMessage()))) + "\n";
    return new Reply(refusal.status(), JSON, json.getBytes(StandardCharsets.UTF_8));
  }

  /** One result as it is; several as a form, whose parts are named by their extensions. */
  static Reply of(List<Route.Result> results) {
    if (results.size() == 1) {
      return new Reply(
          HttpURLConnection.HTTP_OK, typeOf(results.get(0).extension()), results.get(0).content());
    }
    String boundary = UUID.randomUUID().toString();
    ByteArrayOutputStream form = new ByteArrayOutputStream();
    for (Route.Result result : results) {
      String head =
          String.join(
              "\r\n",
              "--" + boundary,
              "Content-Disposition: form-data; name=\""
                  + result.extension()
                  + "\"; filename=\""
                  + result.stem()
                  + "."
                  + result.extension()
                  + "\"",
              "Content-Type: " + typeOf(result.extension()),
              "",
              "");
      form.writeBytes(head.getBytes(StandardCharsets.UTF_8));
      form.writeBytes(result.content());
      form.writeBytes("\r\n".getBytes(StandardCharsets.UTF_8));
    }
    form.writeBytes(("--" + boundary + "--\r\n").getBytes(StandardCharsets.UTF_8));
    return new Reply(
        HttpURLConnection.HTTP_OK, "multipart/form-data; boundary=" + boundary, form.toByteArray());
  }

  private static String typeOf(String extension) {
    return switch (extension) {
      case "json", "jams" -> JSON;
      case "musicxml" -> "application/vnd.recordare.musicxml+xml";
      case "f0.csv" -> "text/csv; charset=utf-8";
      case "mid" -> "audio/midi";
      case "yaml" -> "application/yaml";
      case "html", "css" -> "text/" + extension + "; charset=utf-8";
      case "js" -> "text/javascript; charset=utf-8";
      default -> "text/plain; charset=utf-8";
    };
  }
}
