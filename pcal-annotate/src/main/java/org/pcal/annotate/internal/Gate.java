package org.pcal.annotate.internal;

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
import java.util.LinkedHashMap;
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
  /** An id, a few answers and a note need a small part of this. */
  static final int MOST_BYTES = 64 * 1024;

  private static final int TOKEN_BYTES = 16;
  private static final int DEFAULT_PORT = 80;

  private final Map<String, String> tokens = new LinkedHashMap<>();
  private final Set<String> hosts;

  /** Gives each rater a token of their own. */
  Gate(int port, List<String> raters) {
    for (String rater : raters) {
      byte[] random = new byte[TOKEN_BYTES];
      new SecureRandom().nextBytes(random);
      tokens.put(rater, HexFormat.of().formatHex(random));
    }
    String suffix = port == DEFAULT_PORT ? "" : ":" + port;
    this.hosts = Set.of("127.0.0.1" + suffix, "localhost" + suffix);
  }

  /** Returns the tokens by rater. */
  Map<String, String> tokens() {
    return tokens;
  }

  /**
   * Reads a request.
   *
   * @throws Refusal if it may not come in
   */
  Request admit(HttpExchange exchange) throws IOException {
    List<String> host = header(exchange, "Host");
    if (host.size() != 1 || !hosts.contains(host.get(0))) {
      throw new Refusal(HTTP_FORBIDDEN, "This page answers only at its own address.");
    }
    if (!header(exchange, "Origin").stream().allMatch(("http://" + host.get(0))::equals)) {
      throw new Refusal(HTTP_FORBIDDEN, "This page takes no requests from other sites.");
    }
    String query = Objects.requireNonNullElse(exchange.getRequestURI().getRawQuery(), "");
    Map<String, String> fields = fields(query);
    String rater = raterWith(fields.getOrDefault("token", ""));
    String length = header(exchange, "Content-Length").stream().findFirst().orElse("0");
    requireSmall(query.length());
    requireSmall(Long.parseLong(length));
    byte[] body = exchange.getRequestBody().readNBytes(MOST_BYTES + 1);
    requireSmall(body.length);
    fields.putAll(fields(new String(body, UTF_8)));
    return new Request(rater, fields);
  }

  private String raterWith(String token) {
    for (Map.Entry<String, String> known : tokens.entrySet()) {
      if (MessageDigest.isEqual(known.getValue().getBytes(UTF_8), token.getBytes(UTF_8))) {
        return known.getKey();
      }
    }
    throw new Refusal(
        HTTP_FORBIDDEN,
        "This address is incomplete or out of date. Ask the study's lead for yours.");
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
      throw new Refusal("The request is not a well-formed form.");
    }
    return fields;
  }
}
