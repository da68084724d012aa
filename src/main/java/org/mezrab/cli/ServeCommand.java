package org.mezrab.cli;

import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.io.Parallel;
import org.mezrab.model.Bundle;
import org.mezrab.serve.Route;
import org.mezrab.serve.Server;
import org.mezrab.serve.ServerLimits;
import org.mezrab.tasks.Tasks;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description =
        "Analyse recordings over HTTP, for programs and in a browser. Prints its address first.")
final class ServeCommand extends Subcommand {
  private static final String LOOPBACK = "127.0.0.1";
  private static final int HIGHEST_PORT = 65_535;

  @Option(names = "--port", paramLabel = "N", description = "8440 by default; 0 takes a free one.")
  private int port = 8440;

  @Option(
      names = "--host",
      paramLabel = "ADDRESS",
      description = "Where to listen; only on this machine, 127.0.0.1, by default.")
  private String host = LOOPBACK;

  @Option(
      names = "--allow-host",
      paramLabel = "NAME",
      description = "Another name by which clients may reach the server; repeat it for more.")
  private List<String> names = new ArrayList<>();

  @Option(
      names = "--model",
      paramLabel = "BUNDLE",
      description = "Replaces the shipped model of its task; repeat it for other tasks.")
  private List<Path> files = new ArrayList<>();

  @Option(
      names = "--max-upload",
      paramLabel = "MB",
      description = "The largest upload; 200 by default.")
  private int megabytes = 200;

  @Option(
      names = "--max-waiting",
      paramLabel = "N",
      description = "How many requests may wait for their turn; 16 by default.")
  private int waiting = 16;

  @Option(
      names = "--timeout",
      paramLabel = "S",
      description = "How long a client may stall; 20 seconds by default.")
  private int seconds = 20;

  @Mixin private DeviceOption device = new DeviceOption();

  @Override
  void run(PrintWriter out, Console console) {
    usage(port >= 0 && port <= HIGHEST_PORT, "--port should be from 0 to " + HIGHEST_PORT);
    usage(
        megabytes > 0 && seconds > 0 && waiting >= 0 && waiting <= 200,
        "--max-upload and --timeout should be above 0, and --max-waiting from 0 to 200");
    device.select(console);
    Map<String, Route> routes = routes();
    InetSocketAddress address = new InetSocketAddress(host, port);
    ServerLimits limits =
        new ServerLimits(
            (long) megabytes << 20, Parallel.threads(), waiting, Duration.ofSeconds(seconds));
    String shown = host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    Set<String> hosts = Stream.concat(names.stream(), Stream.of(shown)).collect(Collectors.toSet());
    Server.closeIdleConnectionsAfter(limits.patience());
    try (Server server = new Server(address, hosts, routes, limits, console)) {
      out.println(
          "http://"
              + (address.getAddress().isAnyLocalAddress() ? LOOPBACK : shown)
              + ":"
              + server.port());
      out.flush();
      if (!address.getAddress().isLoopbackAddress()) {
        console.warn("other machines can reach this server, and it asks for no password");
      }
      console.info("Open that address in a browser. Ctrl-C stops the server.");
      new CountDownLatch(1).await();
    } catch (InterruptedException stop) {
      console.info("Stopped.");
    }
  }

  /** Loads every model now, so that a bad one is reported before the server starts. */
  private Map<String, Route> routes() {
    Map<String, Path> bundles = new HashMap<>();
    for (Path file : files) {
      String task = Tasks.named(Tasks.bundle(file).header().task()).name();
      usage(bundles.put(task, file) == null, "--model names two models for " + task);
    }
    Models models = new Models(task -> bundles.getOrDefault(task, Path.of(Bundle.SHIPPED)));
    models.loadAll();
    Map<String, Route> routes = new HashMap<>();
    for (Supplier<AnalysisCommand<?>> command :
        List.<Supplier<AnalysisCommand<?>>>of(
            ChordsCommand::new, DastgahCommand::new, MelodyCommand::new, OnsetsCommand::new)) {
      routes.put(
          new CommandLine(command.get()).getCommandName(), new CommandRoute(command, models));
    }
    return routes;
  }
}
