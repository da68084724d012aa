package org.mezrab.serve;

import com.sun.net.httpserver.HttpExchange;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mezrab.io.TextFiles;

/**
 * Keeps other web sites from using the server through a visitor's browser, whether they send a
 * request across origins or point a name of their own at this machine.
 *
 * @param names the host names that are allowed, beside localhost and the server's own address
 */
record HostGuard(Set<String> names) {
  private static final Pattern HOST =
      Pattern.compile("(\\[[0-9a-f:.]+(?:%[\\w.-]+)?]|[^:/@\\[\\]]+)(?::\\d+)?");
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", canonical("::1"));

  HostGuard {
    names = names.stream().map(HostGuard::canonical).collect(Collectors.toSet());
  }

  /**
   * One spelling for each host. An IPv6 address may come with brackets, with a zone, and with or
   * without its zeros.
   */
  private static String canonical(String host) {
    String name = host.toLowerCase(Locale.ROOT);
    if (!name.contains(":")) {
      return name;
    }
    String address = name.replaceAll("[\\[\\]]|%.*", "");
    try {
      // In brackets it is only parsed, and never looked up.
      return InetAddress.getByName("[" + address + "]").getHostAddress();
    } catch (UnknownHostException noAddress) {
      return name;
    }
  }

  /** Refuses a request with a foreign Host or Origin. */
  void check(HttpExchange exchange) {
    List<String> hosts = exchange.getRequestHeaders().getOrDefault("Host", List.of());
    Matcher host = HOST.matcher(hosts.size() == 1 ? hosts.get(0).toLowerCase(Locale.ROOT) : "");
    if (!host.matches()) {
      throw Refusal.badRequest("the request should have one Host header");
    }
    String name = canonical(host.group(1));
    String own = canonical(exchange.getLocalAddress().getAddress().getHostAddress());
    if (!LOOPBACK.contains(name) && !names.contains(name) && !name.equals(own)) {
      throw new Refusal(
          HttpURLConnection.HTTP_FORBIDDEN,
          "the host "
              + TextFiles.quote(host.group(1))
              + " is not this server's; --allow-host adds a name");
    }
    for (String origin : exchange.getRequestHeaders().getOrDefault("Origin", List.of())) {
      if (Stream.of("http://", "https://")
          .noneMatch(scheme -> origin.equalsIgnoreCase(scheme + host.group()))) {
        throw new Refusal(
            HttpURLConnection.HTTP_FORBIDDEN,
            "requests from the origin " + TextFiles.quote(origin) + " are not allowed");
      }
    }
  }
}
