package org.pcal.examples.plugin;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.Serializable;
import java.io.Writer;
import org.jspecify.annotations.Nullable;
import org.pcal.api.InputException;

/**
 * A Python process that has run a script, and answers one line with another. It starts on first
 * use, so a copy on a cluster's executor starts its own, which ends with that executor.
 */
final class PythonProcess implements Serializable, AutoCloseable {
  /** A fitted model comes back as its pickle, so the process itself keeps nothing. */
  private static final String SERVER =
      """
      import base64, json, pickle, sys
      replies, sys.stdout = sys.stdout, sys.stderr
      exec(sys.argv[1])
      for line in sys.stdin:
          call = json.loads(line)
          if "model" in call:
              model = pickle.loads(base64.b64decode(call["model"]))
              reply = " ".join(repr(float(value)) for value in predict(model, call["rows"]))
          else:
              reply = base64.b64encode(pickle.dumps(fit(**call))).decode()
          print(reply, file=replies, flush=True)
      """;

  private final String python;
  private final String script;
  private transient @Nullable Process process;

  PythonProcess(String python, String script) {
    this.python = python;
    this.script = script;
  }

  /** Sends a line of JSON, and returns the reply. Threads take turns. */
  synchronized String call(String json) {
    try {
      if (process == null) {
        process =
            new ProcessBuilder(python, "-c", SERVER, script)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
      }
      Writer requests = process.outputWriter(UTF_8);
      requests.append(json).append('\n').flush();
      String reply = process.inputReader(UTF_8).readLine();
      if (reply == null) {
        throw new IOException("it has ended, and its own message is above");
      }
      return reply;
    } catch (IOException e) {
      close();
      throw new InputException(
          "Running %s failed: %s. Mend the script, or name another interpreter (python=PATH)."
              .formatted(python, e.getMessage()),
          e);
    }
  }

  @Override
  public synchronized void close() {
    if (process != null) {
      process.destroy();
      process = null;
    }
  }
}
