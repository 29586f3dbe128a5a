package org.pcal.annotate.internal;

import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_ENTITY_TOO_LARGE;
import static java.net.HttpURLConnection.HTTP_FORBIDDEN;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.net.URLDecoder;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/**
 * Lets in only the page's own requests. The token keeps out the machine's other users, the Host
 * check a site whose name was pointed at loopback, and the Origin check any other site's scripts.
 */
final class Gate {
  /** An id and a few short answers need a small part of this. */
  static final int MOST_BYTES = 64 * 1024;

  private static final int TOKEN_BYTES = 16;
  private static final int DEFAULT_PORT = 80;

  private final String token;
  private final Set<String> hosts;

  Gate(int port) {
    byte[] random = new byte[TOKEN_BYTES];
    new SecureRandom().nextBytes(random);
    String suffix = port == DEFAULT_PORT ? "" : ":" + port;
    this.token = HexFormat.of().formatHex(random);
    this.hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  String token() {
    return token;
  }

  /**
   * Returns the fields of a request's body.
   *
   * @throws Refusal if it may not come in
   */
  Map<String, String> admit(HttpExchange exchange) throws IOException {
    List<String> host = header(exchange, "Host");
    if (host.size() != 1 || !hosts.contains(host.get(0))) {
      throw new Refusal(HTTP_FORBIDDEN, "This page answers only at its own address.");
    }
    if (!header(exchange, "Origin").stream().allMatch(("http://" + host.get(0))::equals)) {
      throw new Refusal(HTTP_FORBIDDEN, "This page takes no requests from other sites.");
    }
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    String given = fields(query).getOrDefault("token", "");
    if (!MessageDigest.isEqual(token.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw new Refusal(
          HTTP_FORBIDDEN,
          "Open the whole address that pcal annotate printed when it last started.");
    }
    String length = header(exchange, "Content-Length").stream().findFirst().orElse("0");
    requireSmall(query.length());
    requireSmall(Long.parseLong(length));
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
    requireSmall(body.length);
    return fields(new String(body, UTF_8));
  }

  private static void requireSmall(long bytes) {
    if (bytes > MOST_BYTES) {
      throw new Refusal(
          HTTP_ENTITY_TOO_LARGE, "A request may have at most " + MOST_BYTES + " bytes.");
    }
  }

  private static List<String> header(HttpExchange exchange, String name) {
    return Objects.requireNonNullElse(exchange.getRequestHeaders().get(name), List.<String>of())
        .stream()
        .map(value -> value.toLowerCase(Locale.ROOT))
        .toList();
  }

  private static Map<String, String> fields(String encoded) {
    Map<String, String> fields = new HashMap<>();
    try {
      for (String pair : encoded.split("&", -1)) {
        String[] sides = pair.split("=", 2);
        if (sides.length == 2) {
          fields.put(URLDecoder.decode(sides[0], UTF_8), URLDecoder.decode(sides[1], UTF_8));
        }
      }
    } catch (IllegalArgumentException e) {
      throw new Refusal(HTTP_BAD_REQUEST, "The request is not a well-formed form.");
    }
    return fields;
  }
}
