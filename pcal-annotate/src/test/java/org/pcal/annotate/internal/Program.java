package org.pcal.annotate.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.util.Modules;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.PipedReader;
import java.io.PipedWriter;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.pcal.commands.internal.FrontEnd;
import org.pcal.commands.internal.source.FileSource;

/** The commands of a study and {@code annotate}, in this process or in one of their own. */
final class Program {
  private Program() {}

  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    System.exit(run(out, new PrintWriter(System.err, true, UTF_8), args));
  }

  /** Runs a command that must end with a code, and returns all that it printed. */
  static String run(int code, Object... args) {
    StringWriter text = new StringWriter();
    PrintWriter both = new PrintWriter(text);
    assertThat(run(both, both, words(args))).as("%s", text).isEqualTo(code);
    return text.toString();
  }

  private static int run(PrintWriter out, PrintWriter err, String... args) {
    return new FrontEnd("pcal", "", FileSource::new)
        .addStudyCommands()
        .add("annotate", AnnotateCommand::new)
        .run(Modules.EMPTY_MODULE, out, err, args);
  }

  private static String[] words(Object... args) {
    return Stream.of(args).map(Object::toString).toArray(String[]::new);
  }

  /** A running {@code annotate}. */
  record Serving(List<URI> addresses, Thread thread, StringWriter err) implements AutoCloseable {
    URI address() {
      return addresses.get(0);
    }

    @Override
    public void close() throws InterruptedException {
      thread.interrupt();
      thread.join();
    }
  }

  static Serving serve(Path study, String... options) throws IOException {
    PipedReader in = new PipedReader();
    PrintWriter out = new PrintWriter(new PipedWriter(in));
    StringWriter err = new StringWriter();
    String[] args =
        Stream.concat(Stream.of("annotate", study.toString()), Stream.of(options))
            .toArray(String[]::new);
    Thread thread =
        new Thread(
            () -> {
              try (out) {
                run(out, new PrintWriter(err), args);
              }
            });
    thread.start();
    BufferedReader lines = new BufferedReader(in);
    List<URI> addresses = new ArrayList<>();
    do {
      String line = lines.readLine();
      assertThat(line).as("an address, after %s", err).startsWith("http://127.0.0.1:");
      addresses.add(URI.create(line));
    } while (addresses.size() < Collections.frequency(List.of(options), "--rater"));
    return new Serving(addresses, thread, err);
  }
}
