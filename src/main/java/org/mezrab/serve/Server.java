package org.mezrab.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.mezrab.io.Feedback;
import org.mezrab.io.InputException;
import org.mezrab.io.InputFiles;
import org.mezrab.io.Json;
import org.mezrab.io.Parallel;
import org.mezrab.io.Resources;

/**
 * Serves the tasks' routes, a health route, their description and a page, on the JDK's HTTP server.
 */
public final class Server implements AutoCloseable {
  private static final String ROUTES = "/v1/";

  /** The packed files, by their paths. */
  private static final Map<String, String> FILES =
      Map.of(
          "/",
          "serve/index.html",
          "/page.css",
          "html/page.css",
          "/app.css",
          "serve/app.css",
          "/app.js",
          "serve/app.js",
          "/openapi.yaml",
          "serve/openapi.yaml");

  /** How long running analyses get to end, and to delete their uploads, when the server stops. */
  private static final int STOP_SECONDS = 3;

  private static final int IDLE_CHECK_MILLISECONDS = 250;

  private final HttpServer http;
  private final ExecutorService threads = Executors.newCachedThreadPool(Parallel::daemon);
  private final Map<String, Route> routes;
  private final ServerLimits limits;
  private final HostGuard guard;
  private final Analyses analyses;
  private final Watchdog watchdog;
  private final Feedback feedback;

  /** The JDK reads a request's headers on the thread that then handles it. */
  private final Map<Thread, Watchdog.Alarm> headerAlarms = new ConcurrentHashMap<>();

  private record Health(String status, String version, List<String> tasks) {}

  /**
   * Starts to listen.
   *
   * @param hosts the names by which it may be reached, beside localhost and its address
   * @param routes by their tasks' names
   * @param feedback hears of faults that are the server's own
   */
  public Server(
      InetSocketAddress address,
      Set<String> hosts,
      Map<String, Route> routes,
      ServerLimits limits,
      Feedback feedback) {
    this.routes = routes;
    this.limits = limits;
    this.feedback = feedback;
    guard = new HostGuard(hosts);
    analyses = new Analyses(limits, feedback);
    watchdog = new Watchdog(limits.patience());
    System.setProperty("jdk.httpserver.maxConnections", Integer.toString(ServerLimits.CONNECTIONS));
    System.setProperty("sun.net.httpserver.nodelay", "true");
    try {
      http = HttpServer.create(address, ServerLimits.CONNECTIONS);
    } catch (IOException e) {
      throw new InputException(
          "cannot listen on "
              + address.getHostString()
              + ":"
              + address.getPort()
              + ": "
              + e.getMessage());
    }
    http.setExecutor(exchange -> threads.execute(() -> watchHeaders(exchange)));
    http.createContext("/", this::handle);
    http.start();
  }

  /**
   * Has connections closed that send nothing for so long, whether they are new or kept alive. No
   * handler sees those, and the JDK reads this setting once, as the JVM's first server starts.
   */
  public static void closeIdleConnectionsAfter(Duration patience) {
    System.setProperty("sun.net.httpserver.idleInterval", Long.toString(patience.toSeconds()));
    System.setProperty("sun.net.httpserver.clockTick", Integer.toString(IDLE_CHECK_MILLISECONDS));
  }

  /** The port that it listens on. */
  public int port() {
    return http.getAddress().getPort();
  }

  private void watchHeaders(Runnable exchange) {
    try (Watchdog.Alarm alarm = watchdog.set()) {
      headerAlarms.put(Thread.currentThread(), alarm);
      exchange.run();
    } finally {
      headerAlarms.remove(Thread.currentThread());
    }
  }

  /** An IOException means that the client is gone, and makes the JDK drop its connection. */
  private void handle(HttpExchange exchange) throws IOException {
    Objects.requireNonNull(headerAlarms.get(Thread.currentThread())).close();
    Client client = new Client(exchange, limits, watchdog);
    Reply reply;
    try {
      guard.check(exchange);
      reply = answer(exchange, client);
    } catch (Refusal refusal) {
      reply = Reply.of(refusal);
    } catch (RuntimeException | LinkageError fault) {
      feedback.warn(exchange.getRequestURI().getRawPath() + " failed: " + fault);
      reply =
          Reply.of(
              new Refusal(
                  HttpURLConnection.HTTP_INTERNAL_ERROR,
                  "the server failed; its log has the cause"));
    }
    client.send(reply);
  }

  private Reply answer(HttpExchange exchange, Client client) throws IOException {
    String path = Objects.requireNonNullElse(exchange.getRequestURI().getRawPath(), "");
    Route route = path.startsWith(ROUTES) ? routes.get(path.substring(ROUTES.length())) : null;
    if (route != null) {
      requireMethod(exchange, List.of("POST"));
      return analyses.answer(route, client);
    }
    String file = FILES.get(path);
    if (file == null && !List.of("/health", ROUTES + "health").contains(path)) {
      throw new Refusal(
          HttpURLConnection.HTTP_NOT_FOUND, "there is no such route; /openapi.yaml lists them");
    }
    requireMethod(exchange, List.of("GET", "HEAD"));
    if (file == null) {
      return Reply.text(
          "json",
          Json.line(
                  new Health("ok", Resources.version(), routes.keySet().stream().sorted().toList()))
              + "\n");
    }
    return Reply.text(InputFiles.extension(Path.of(file)), Resources.text(file));
  }

  private static void requireMethod(HttpExchange exchange, List<String> allowed) {
    if (!allowed.contains(exchange.getRequestMethod())) {
      exchange.getResponseHeaders().set("Allow", String.join(", ", allowed));
      throw new Refusal(HttpURLConnection.HTTP_BAD_METHOD, "this route takes " + allowed.get(0));
    }
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdownNow();
    try {
      if (!threads.awaitTermination(STOP_SECONDS, TimeUnit.SECONDS)) {
        analyses.abandon();
      }
    } catch (InterruptedException again) {
      Thread.currentThread().interrupt();
    }
    watchdog.close();
  }
}
