package org.pcal.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import picocli.CommandLine.ExitCode;

/**
 * Runs the Python package's commands, each on a thread of its own, until standard input ends. The
 * package's {@code _process.py} is the other end, and the two are released together.
 *
 * <p>A request is a count, and then that many texts, each as its length and its UTF-8: {@code run
 * ID ARGUMENT...} or {@code cancel ID}. A reply is a line, {@code \0ID CHANNEL BASE64}, that adds
 * some bytes to one of a command's channels:
 *
 * <ul>
 *   <li>{@code start}: it has been taken up;
 *   <li>{@code out} and {@code err}: what it prints;
 *   <li>{@code wants}: the columns for lack of which it stopped (see {@link FrameFormat});
 *   <li>{@code exit}: its exit code, which comes last.
 * </ul>
 *
 * <p>The null character tells a reply from whatever Java or a library prints to the same pipe.
 */
final class CommandServer {
  /** With this many bytes a line stays under 4 kB, which a pipe takes in one piece. */
  private static final int REPLY_BYTES = 3000;

  /** After this long without a command, the heap that a large one took is given back. */
  private static final int REST_SECONDS = 20;

  private final long firstHeap = Runtime.getRuntime().totalMemory();
  private final AtomicLong finished = new AtomicLong();
  private final OutputStream replies = new FileOutputStream(FileDescriptor.out);
  private final Map<String, Thread> running = new ConcurrentHashMap<>();

  private CommandServer() {}

  public static void main(String[] args) throws IOException {
    Main.prepareProcess();
    System.setIn(InputStream.nullInputStream());
    try (DataInputStream requests =
        new DataInputStream(new BufferedInputStream(new FileInputStream(FileDescriptor.in)))) {
      CommandServer server = new CommandServer();
      while (true) {
        server.accept(read(requests));
      }
    } catch (EOFException e) {
      // Python has ended. A study is whole wherever its command is cut short.
    } finally {
      System.exit(0);
    }
  }

  private static List<String> read(DataInputStream requests) throws IOException {
    List<String> texts = new ArrayList<>();
    for (int left = requests.readInt(); left > 0; left--) {
      texts.add(new String(FrameFormat.readSized(requests), UTF_8));
    }
    return texts;
  }

  private void accept(List<String> request) {
    String id = request.get(1);
    if (request.get(0).equals("cancel")) {
      Optional.ofNullable(running.get(id)).ifPresent(Thread::interrupt);
    } else {
      Thread thread = new Thread(() -> run(id, request.subList(2, request.size())), "command");
      running.put(id, thread);
      thread.start();
    }
  }

  private void run(String id, List<String> arguments) {
    send(id, "start", "1");
    int code = ExitCode.SOFTWARE;
    PrintWriter err = channel(id, "err");
    try {
      FrameFormat frames = new FrameFormat(wanted -> send(id, "wants", wanted));
      Module formats =
          arguments.stream().anyMatch(argument -> argument.endsWith(FrameFormat.EXTENSION))
              ? frames.binding()
              : Modules.EMPTY_MODULE;
      code = Main.run(formats, channel(id, "out"), err, arguments.toArray(String[]::new));
    } catch (Error e) {
      e.printStackTrace(err);
      err.flush();
    } finally {
      running.remove(id);
      send(id, "exit", String.valueOf(code));
      shrinkAtRest();
    }
  }

  private void shrinkAtRest() {
    long mine = finished.incrementAndGet();
    if (Runtime.getRuntime().totalMemory() > firstHeap) {
      CompletableFuture.delayedExecutor(REST_SECONDS, TimeUnit.SECONDS)
          .execute(
              () -> {
                if (finished.get() == mine && running.isEmpty()) {
                  System.gc();
                }
              });
    }
  }

  private void send(String id, String channel, String text) {
    channel(id, channel).append(text).flush();
  }

  private PrintWriter channel(String id, String name) {
    OutputStream bytes =
        new OutputStream() {
          @Override
          public void write(int one) throws IOException {
            write(new byte[] {(byte) one});
          }

          @Override
          public void write(byte[] some, int offset, int length) throws IOException {
            int end = offset + length;
            for (int from = offset; from < end; from += REPLY_BYTES) {
              reply(id, name, Arrays.copyOfRange(some, from, Math.min(end, from + REPLY_BYTES)));
            }
          }
        };
    return new PrintWriter(bytes, true, UTF_8);
  }

  private synchronized void reply(String id, String channel, byte[] bytes) throws IOException {
    String line = "\0" + id + " " + channel + " " + Base64.getEncoder().encodeToString(bytes);
    replies.write((line + "\n").getBytes(US_ASCII));
  }
}
