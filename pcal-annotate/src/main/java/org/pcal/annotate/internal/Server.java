package org.pcal.annotate.internal;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_INTERNAL_ERROR;
import static java.net.HttpURLConnection.HTTP_NOT_FOUND;
import static java.net.HttpURLConnection.HTTP_OK;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.pcal.api.InputException;
import org.pcal.io.internal.text.Json;
import org.slf4j.LoggerFactory;

/** Serves the page on loopback, and hands its requests to a session. */
final class Server implements AutoCloseable {
  /** The bytes of a refused request that are read and thrown away, before it is cut off. */
  private static final int MOST_DISCARDED = 64 << 20;

  private static final String FAILED =
      "That did not work, but your earlier answers are saved. Tell the study's lead, whose terminal says why.";

  private final Page page = Page.load();

  /** Unbounded, so that a connection that stalls keeps no other waiting. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final HttpServer http;
  private final Session session;
  private final Images images;
  private final Gate gate;

  private Server(HttpServer http, Session session, Images images, List<String> raters) {
    this.http = http;
    this.session = session;
    this.images = images;
    this.gate = new Gate(http.getAddress().getPort(), raters);
  }

  /** Starts serving on a port, or on any free one if that is 0. */
  static Server start(Session session, Images images, List<String> raters, int port) {
    // Unless told, the JDK's server waits 40 ms between a response's head and its body.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    // A client that is still sending when its connection closes never sees why it was refused.
    System.getProperties().putIfAbsent("sun.net.httpserver.drainAmount", "" + MOST_DISCARDED);
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      HttpServer http = HttpServer.create(new InetSocketAddress(loopback, port), 0);
      Server server = new Server(http, session, images, raters);
      http.createContext("/", server::handle);
      http.setExecutor(server.threads);
      http.start();
      return server;
    } catch (IOException e) {
      throw new InputException(
          "Cannot serve on port %s: %s. Name another, or leave out --port."
              .formatted(port, e.getMessage()),
          e);
    }
  }

  /** Returns each rater's address. The token says who answers; a name after it is for the eye. */
  List<URI> addresses() {
    String start = "http://127.0.0.1:" + http.getAddress().getPort() + "/?token=";
    return gate.tokens().entrySet().stream()
        .map(
            rater ->
                gate.tokens().size() == 1
                    ? rater.getValue()
                    : rater.getValue() + "#" + URLEncoder.encode(rater.getKey(), UTF_8))
        .map(end -> URI.create(start + end))
        .toList();
  }

  @Override
  public void close() {
    http.stop(0);
    threads.shutdown();
  }

  private void handle(HttpExchange exchange) throws IOException {
    try {
      route(exchange, gate.admit(exchange));
    } catch (Refusal e) {
      exchange.getResponseHeaders().set("Connection", "close");
      send(exchange, e.status(), "text/plain", String.valueOf(e.getMessage()));
    } catch (InputException e) {
      session.warn(String.valueOf(e.getMessage()));
      send(exchange, HTTP_BAD_REQUEST, "text/plain", FAILED);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Server.class).error("A request failed.", e);
      send(exchange, HTTP_INTERNAL_ERROR, "text/plain", FAILED);
    } finally {
      exchange.close();
    }
  }

  private void route(HttpExchange exchange, Request request) throws IOException {
    String path = exchange.getRequestURI().getPath();
    boolean read = path.equals("/") || path.equals("/image");
    if (!exchange.getRequestMethod().equals(read ? "GET" : "POST")) {
      throw new Refusal(HTTP_BAD_METHOD, "The page is read with GET, and acts with POST.");
    }
    switch (path) {
      case "/" -> send(exchange, HTTP_OK, "text/html", page.html(session.instructions()));
      case "/image" -> sendImage(exchange, request.text("name"));
      default -> send(exchange, HTTP_OK, "application/json", Json.text(session.act(path, request)));
    }
  }

  private void sendImage(HttpExchange exchange, String name) throws IOException {
    Path file =
        images.find(name).orElseThrow(() -> new Refusal(HTTP_NOT_FOUND, "There is no such image."));
    sendBytes(exchange, HTTP_OK, Images.type(name).orElseThrow(), Files.readAllBytes(file));
  }

  private void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    sendBytes(exchange, status, type + "; charset=utf-8", text.getBytes(UTF_8));
  }

  private void sendBytes(HttpExchange exchange, int status, String type, byte[] body)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type);
    headers.set("Content-Security-Policy", page.policy());
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
  }
}
