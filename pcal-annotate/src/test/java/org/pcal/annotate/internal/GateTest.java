package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pcal.annotate.internal.Program.Serving;

/** Writes requests by hand to the test's own server, since no client library lets Host be set. */
class GateTest {
  private static Serving serving;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    Replies replies = new Replies(folder);
    Path pictures = replies.pictures();
    Path outside = Files.copy(pictures.resolve("shots/a b.png"), folder.resolve("outside.png"));
    Files.createSymbolicLink(pictures.resolve("link.png"), outside);
    Files.writeString(pictures.resolve("notes.txt"), "No picture.");
    serving = Program.serve(replies.plan("ok", 5), "--show=photo", "--images=" + pictures);
  }

  @AfterAll
  static void stop() throws InterruptedException {
    serving.close();
  }

  /** Returns the head of the response. */
  private static String send(String line, String headers, String body) throws IOException {
    String request =
        (line + " HTTP/1.1\r\n" + headers.replace("; ", "\r\n") + "\r\n\r\n" + body)
            .replace("TOKEN", serving.address().getRawQuery())
            .replace("PORT", String.valueOf(serving.address().getPort()));
    try (Socket socket = new Socket(serving.address().getHost(), serving.address().getPort())) {
      socket.getOutputStream().write(request.getBytes(UTF_8));
      return new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8))
          .lines()
          .takeWhile(text -> !text.isEmpty())
          .collect(Collectors.joining("\n"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          200 | GET /?TOKEN        | Host: 127.0.0.1:PORT
          200 | POST /show?TOKEN   | Host: localhost:PORT; Origin: http://localhost:PORT
          403 | GET /              | Host: 127.0.0.1:PORT
          403 | POST /show         | Host: 127.0.0.1:PORT
          403 | POST /show?TOKEN0  | Host: 127.0.0.1:PORT
          403 | GET /?TOKEN        | Host: other.invalid:PORT
          403 | GET /?TOKEN        | Accept: */*
          403 | POST /show?TOKEN   | Host: 127.0.0.1:PORT; Origin: http://other.invalid
          403 | POST /show?TOKEN   | Host: 127.0.0.1:PORT; Origin: http://127.0.0.1:1
          403 | POST /show?TOKEN   | Host: 127.0.0.1:PORT; Origin: null
          405 | GET /undo?TOKEN    | Host: 127.0.0.1:PORT
          404 | POST /study.json?TOKEN | Host: 127.0.0.1:PORT
          200 | GET /image?TOKEN&name=shots/a+b.png  | Host: 127.0.0.1:PORT
          403 | GET /image?name=shots/a+b.png        | Host: 127.0.0.1:PORT
          404 | GET /image?TOKEN&name=../outside.png | Host: 127.0.0.1:PORT
          404 | GET /image?TOKEN&name=link.png       | Host: 127.0.0.1:PORT
          404 | GET /image?TOKEN&name=notes.txt      | Host: 127.0.0.1:PORT
          404 | GET /image?TOKEN&name=%00.png        | Host: 127.0.0.1:PORT
          400 | POST /answer?TOKEN | Host: 127.0.0.1:PORT
          413 | POST /answer?TOKEN | Host: 127.0.0.1:PORT; Content-Length: 5000000000
          """)
  void onlyThePagesOwnRequestsComeIn(int status, String line, String headers) throws IOException {
    assertThat(send(line, headers, ""))
        .startsWith("HTTP/1.1 " + status)
        .contains("default-src 'none'", "frame-ancestors 'none'", "nosniff", "no-store")
        .doesNotContain("unsafe");
  }

  @Test
  void anOversizeBodyOfUnstatedLengthIsRefused() throws IOException {
    int size = Gate.MOST_BYTES + 1;
    String body = Integer.toHexString(size) + "\r\n" + "x".repeat(size) + "\r\n0\r\n\r\n";
    assertThat(send("POST /show?TOKEN", "Host: 127.0.0.1:PORT; Transfer-Encoding: chunked", body))
        .startsWith("HTTP/1.1 413");
  }
}
