package org.pcal.annotate.internal;

import static java.net.HttpURLConnection.HTTP_BAD_METHOD;
import static java.net.HttpURLConnection.HTTP_BAD_REQUEST;
import static java.net.HttpURLConnection.HTTP_CONFLICT;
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
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.pcal.api.InputException;
import org.pcal.io.internal.text.Json;
import org.slf4j.LoggerFactory;

/** Serves the page on loopback, and hands its requests to a session. */
final class Server implements AutoCloseable {
  /** A request's fields of this prefix hold answers, by column. */
  private static final String ANSWER = "answer:";

  /** The bytes of a refused request that are read and thrown away, before it is cut off. */
  private static final int MOST_DISCARDED = 64 << 20;

  private final Page page = Page.load();

  /** Unbounded, so that a connection that stalls keeps no other waiting. */
  private final ExecutorService threads = Executors.newCachedThreadPool();

  private final HttpServer http;
  private final Session session;
  private final Gate gate;

  private Server(HttpServer http, Session session) {
    this.http = http;
    this.session = session;
    this.gate = new Gate(http.getAddress().getPort());
  }

  /** Starts serving on a port, or on any free one if that is 0. */
  static Server start(Session session, int port) {
    // Unless told, the JDK's server waits 40 ms between a response's head and its body.
    System.getProperties().putIfAbsent("sun.net.httpserver.nodelay", "true");
    // A client that is still sending when its connection closes never sees why it was refused.
    System.getProperties().putIfAbsent("sun.net.httpserver.drainAmount", "" + MOST_DISCARDED);
    try {
      InetAddress loopback = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
      HttpServer http = HttpServer.create(new InetSocketAddress(loopback, port), 0);
      Server server = new Server(http, session);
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

  /** Returns the page's address, with its token. */
  URI address() {
    return URI.create(
        "http://127.0.0.1:%s/?token=%s".formatted(http.getAddress().getPort(), gate.token()));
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
      explain(exchange, e.status(), e);
    } catch (Session.Conflict e) {
      explain(exchange, HTTP_CONFLICT, e);
    } catch (InputException e) {
      // The row and the column, which the outer message adds, are on the screen.
      explain(exchange, HTTP_BAD_REQUEST, e.getCause() instanceof InputException inner ? inner : e);
    } catch (RuntimeException e) {
      LoggerFactory.getLogger(Server.class).error("A request failed.", e);
      send(exchange, HTTP_INTERNAL_ERROR, "text/plain", "PCAL failed. Its terminal says why.");
    } finally {
      exchange.close();
    }
  }

  private void route(HttpExchange exchange, Map<String, String> fields) throws IOException {
    String path = exchange.getRequestURI().getPath();
    boolean front = path.equals("/");
    if (!exchange.getRequestMethod().equals(front ? "GET" : "POST")) {
      throw new Refusal(HTTP_BAD_METHOD, "The page is read with GET, and acts with POST.");
    }
    if (front) {
      send(exchange, HTTP_OK, "text/html", page.html());
      return;
    }
    send(exchange, HTTP_OK, "application/json", Json.text(act(path, fields).json()));
  }

  private Screen act(String path, Map<String, String> fields) {
    String tab = fields.getOrDefault("tab", "");
    return switch (path) {
      case "/show" -> session.show(tab);
      case "/answer" ->
          session.answer(tab, key(fields), answers(fields), fields.containsKey("replace"));
      case "/skip" -> session.skip(tab, key(fields));
      case "/undo" -> session.undo(tab);
      case "/draw" -> session.draw(tab);
      case "/revisit" -> session.revisit(tab);
      default -> throw new Refusal(HTTP_NOT_FOUND, "There is no such action.");
    };
  }

  private static Tab.Key key(Map<String, String> fields) {
    String id = fields.get("id");
    String level = fields.get("level");
    if (id == null || level == null) {
      throw new Refusal(HTTP_BAD_REQUEST, "The request names no question.");
    }
    return new Tab.Key(id, level);
  }

  private static Map<String, String> answers(Map<String, String> fields) {
    Map<String, String> answers = new HashMap<>();
    fields.forEach(
        (name, text) -> {
          if (name.startsWith(ANSWER)) {
            answers.put(name.substring(ANSWER.length()), text);
          }
        });
    return answers;
  }

  private void explain(HttpExchange exchange, int status, Exception cause) throws IOException {
    send(exchange, status, "text/plain", String.valueOf(cause.getMessage()));
  }

  private void send(HttpExchange exchange, int status, String type, String text)
      throws IOException {
    Headers headers = exchange.getResponseHeaders();
    headers.set("Content-Type", type + "; charset=utf-8");
    headers.set("Content-Security-Policy", page.policy());
    headers.set("X-Content-Type-Options", "nosniff");
    headers.set("Referrer-Policy", "same-origin");
    headers.set("Cross-Origin-Resource-Policy", "same-origin");
    headers.set("Cache-Control", "no-store");
    if (exchange.getRequestMethod().equals("HEAD")) {
      exchange.sendResponseHeaders(status, -1);
      return;
    }
    byte[] body = text.getBytes(UTF_8);
    exchange.sendResponseHeaders(status, body.length);
    exchange.getResponseBody().write(body);
    exchange.getResponseBody().flush();
  }
}
