package org.mezrab.serve;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import org.mezrab.io.Numbers;

/** The two directions of one exchange, each held to the server's limits. */
final class Client {
  /** Reports hold their own script, style and sound, and take this policy over from the page. */
  private static final String POLICY =
      "default-src 'none'; script-src 'self' 'unsafe-inline'; style-src 'self' 'unsafe-inline'; img-src data:; media-src data: blob:; frame-src blob:; connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'self'";

  private static final String RETRY_SECONDS = "2";

  private final HttpExchange exchange;
  private final ServerLimits limits;
  private final Watchdog watchdog;
  private final AtomicBoolean answered = new AtomicBoolean();
  private boolean bodyIsBroken;

  Client(HttpExchange exchange, ServerLimits limits, Watchdog watchdog) {
    this.exchange = exchange;
    this.limits = limits;
    this.watchdog = watchdog;
  }

  /** The pairs of the query, in order. */
  List<Route.Parameter> parameters() {
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    return Pattern.compile("&")
        .splitAsStream(query)
        .filter(pair -> !pair.isEmpty())
        .map(pair -> pair.split("=", 2))
        .map(pair -> new Route.Parameter(decode(pair[0]), pair.length > 1 ? decode(pair[1]) : ""))
        .toList();
  }

  /** The JDK gives a character for each byte, so UTF-8 that was sent unencoded is read as well. */
  private static String decode(String text) {
    String bytes = URLDecoder.decode(text, StandardCharsets.ISO_8859_1);
    return new String(bytes.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
  }

  /** Refuses a body that its headers already show to be unusable. */
  void checkBody(boolean takesForm) {
    Headers headers = exchange.getRequestHeaders();
    checkSize(
        Numbers.parse(Objects.requireNonNullElse(headers.getFirst("Content-Length"), ""))
            .orElse(0));
    if (!takesForm && formType().isPresent()) {
      throw new Refusal(
          HttpURLConnection.HTTP_UNSUPPORTED_TYPE, "send the file itself as the body, not a form");
    }
  }

  /** The body's Content-Type, if it is a form. */
  Optional<String> formType() {
    return Optional.ofNullable(exchange.getRequestHeaders().getFirst("Content-Type"))
        .filter(type -> type.toLowerCase(Locale.ROOT).startsWith("multipart/"));
  }

  /** The body as a stream, under the same limits as {@link #read}. */
  InputStream body() {
    return new InputStream() {
      private ByteArrayInputStream piece = new ByteArrayInputStream(new byte[0]);
      private long size;

      private InputStream unread() throws IOException {
        if (piece.available() == 0) {
          piece = new ByteArrayInputStream(Client.this.read(size));
          size += piece.available();
        }
        return piece;
      }

      @Override
      public int read() throws IOException {
        return unread().read();
      }

      @Override
      public int read(byte[] target, int from, int length) throws IOException {
        return unread().read(target, from, length);
      }
    };
  }

  private void checkSize(double bytes) {
    if (bytes > limits.uploadBytes()) {
      throw new Refusal(
          HttpURLConnection.HTTP_ENTITY_TOO_LARGE,
          "the upload is larger than the limit of " + (limits.uploadBytes() >> 20) + " MB");
    }
  }

  /** The next piece of the body, after so many bytes; empty at its end. */
  byte[] read(long before) throws IOException {
    Watchdog.Alarm alarm = watchdog.set(this::sayTooSlow);
    byte[] piece;
    try (alarm) {
      piece = exchange.getRequestBody().readNBytes(ServerLimits.CHUNK);
    } catch (IOException e) {
      if (alarm.rang()) {
        throw e;
      }
      bodyIsBroken = true;
      throw Refusal.badRequest(
          "the body ends too early, or its chunks are malformed or followed by a trailer");
    }
    if (alarm.rang()) {
      throw new InterruptedIOException("the client is too slow");
    }
    checkSize((double) before + piece.length);
    return piece;
  }

  private void sayTooSlow() {
    try {
      write(
          Reply.of(
              new Refusal(
                  HttpURLConnection.HTTP_CLIENT_TIMEOUT,
                  "the upload stalled for " + limits.patience().toSeconds() + " s")));
    } catch (IOException gone) {
      // The connection is closed next in any case.
    }
  }

  /** Passes a warning on in a header, percent-encoded. */
  void warn(String message) {
    exchange
        .getResponseHeaders()
        .add(
            "Mezrab-Warning",
            URLEncoder.encode(message, StandardCharsets.UTF_8).replace("+", "%20"));
  }

  /** Answers, and ends the exchange. */
  void send(Reply reply) throws IOException {
    write(reply);
    if (bodyIsBroken) {
      throw new IOException("the rest of the request cannot be read, so the connection must go");
    }
    // Many clients read nothing until they have sent all, and to close on unread bytes would lose
    // the answer.
    watchdog.limit(
        () -> {
          if (!isHead()) {
            exchange.getRequestBody().transferTo(OutputStream.nullOutputStream());
          }
          exchange.close();
        });
  }

  private boolean isHead() {
    return exchange.getRequestMethod().equals("HEAD");
  }

  private void write(Reply reply) throws IOException {
    if (answered.getAndSet(true)) {
      throw new IOException("already answered");
    }
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", reply.type());
    headers.set("Content-Security-Policy", POLICY);
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Cache-Control", "no-store");
    if (reply.status() != HttpURLConnection.HTTP_OK) {
      headers.set("Connection", "close");
    }
    if (reply.status() == HttpURLConnection.HTTP_UNAVAILABLE) {
      headers.set("Retry-After", RETRY_SECONDS);
    }
    int length = isHead() ? 0 : reply.body().length;
    // To the JDK's server, a length of -1 means that there is no body.
    watchdog.limit(() -> exchange.sendResponseHeaders(reply.status(), length == 0 ? -1 : length));
    OutputStream out = exchange.getResponseBody();
    for (int at = 0; at < length; at += ServerLimits.CHUNK) {
      int from = at;
      watchdog.limit(
          () -> {
            out.write(reply.body(), from, Math.min(ServerLimits.CHUNK, length - from));
            out.flush();
          });
    }
  }
}
