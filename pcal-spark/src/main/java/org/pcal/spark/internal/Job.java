package org.pcal.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.inject.util.Modules;
import java.io.PrintWriter;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.pcal.commands.internal.FrontEnd;
import org.pcal.commands.internal.command.PluginsCommand;

/** The entry point for spark-submit. Its commands are those of {@code pcal}. */
public final class Job {
  private Job() {}

  /**
   * Runs a command, and exits with 0 on success, 2 for bad input, 3 for a requirement that is not
   * met and 1 for any other failure.
   */
  public static void main(String[] args) {
    // Spark draws its own progress.
    System.setProperty("pcal.terminal", "false");
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    int code = run(out, new PrintWriter(System.err, true, UTF_8), args);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    System.exit(code);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return new FrontEnd(
            "pcal-spark-job.jar",
            "Plans and estimates on a table that Spark reads.",
            SparkSource::new)
        .addStudyCommands()
        .add("plugins", PluginsCommand::new)
        .explain(SparkException.class, "Spark could not finish the job. The study is as it was.")
        .run(Modules.EMPTY_MODULE, out, err, args);
  }
}
