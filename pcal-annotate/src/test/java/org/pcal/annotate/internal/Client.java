package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Map;
import org.pcal.io.internal.text.Json;

/** One tab, without a browser: it sends what the page's script would. */
final class Client {
  private static final HttpClient HTTP =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  private final URI address;
  private final String tab;
  private Map<?, ?> screen = Map.of();

  Client(URI address, String tab) throws IOException, InterruptedException {
    this.address = address;
    this.tab = tab;
    act("show");
  }

  /**
   * Sends fields, whose names and values alternate, and takes in the next screen if there is one.
   */
  HttpResponse<String> send(String action, String... fields)
      throws IOException, InterruptedException {
    StringBuilder body = new StringBuilder("tab=" + tab);
    for (int i = 0; i < fields.length; i++) {
      body.append(i % 2 == 0 ? '&' : '=').append(URLEncoder.encode(fields[i], UTF_8));
    }
    HttpRequest request =
        HttpRequest.newBuilder(address.resolve("/" + action + "?" + address.getRawQuery()))
            .POST(HttpRequest.BodyPublishers.ofString(body.toString()))
            .build();
    HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    if (response.statusCode() == 200) {
      screen = (Map<?, ?>) Json.read(new ByteArrayInputStream(response.body().getBytes(UTF_8)));
    }
    return response;
  }

  void act(String action, String... fields) throws IOException, InterruptedException {
    HttpResponse<String> response = send(action, fields);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }

  void skip() throws IOException, InterruptedException {
    act("skip", "id", id(), "level", level());
  }

  /** Sends an answer to the question on the screen. */
  HttpResponse<String> answer(String text) throws IOException, InterruptedException {
    return send("answer", "id", id(), "level", level(), "answer:" + field().get("column"), text);
  }

  /** Sends an answer that must be stored. */
  void give(String text) throws IOException, InterruptedException {
    HttpResponse<String> response = answer(text);
    assertThat(response.statusCode()).as(response.body()).isEqualTo(200);
  }

  /** Answers the question on the screen rightly, from what the screen shows. */
  void answer(Essays essays) throws IOException, InterruptedException {
    Essays.Essay essay = essays.get(id());
    String text =
        level().equals("label")
            ? String.valueOf(essay.score())
            : ((List<?>) field().get("choices"))
                .stream()
                    .map(choice -> (Map<?, ?>) choice)
                    .filter(choice -> choice.get("text").equals(String.valueOf(essay.closest())))
                    .map(choice -> (String) choice.get("answer"))
                    .findFirst()
                    .orElseThrow();
    give(text);
  }

  boolean hasQuestion() {
    return screen.containsKey("question");
  }

  String id() {
    return (String) question().get("id");
  }

  String level() {
    return (String) question().get("level");
  }

  long left() {
    return (Long) screen.get("left");
  }

  long total() {
    return (Long) screen.get("total");
  }

  /** Returns all that the server said. */
  String screen() {
    return screen.toString();
  }

  private Map<?, ?> question() {
    return (Map<?, ?>) screen.get("question");
  }

  private Map<?, ?> field() {
    return (Map<?, ?>) ((List<?>) question().get("fields")).get(0);
  }
}
