package org.pcal.spark.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.PrintWriter;
import org.apache.spark.SparkException;
import org.apache.spark.sql.SparkSession;
import org.pcal.io.internal.options.Errors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The entry point for spark-submit. Its commands are those of {@code pcal}. */
@Command(
    name = "pcal-spark-job.jar",
    scope = ScopeType.INHERIT,
    sortOptions = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    description = "Plans and estimates on a table that Spark reads.",
    subcommands = {PlanJob.class, RecordJob.class, StatusJob.class, EstimateJob.class})
public final class Job {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  private Job() {}

  /** Runs a command, and exits with 0 on success, 2 for bad input and 1 for any other failure. */
  public static void main(String[] args) {
    PrintWriter out = new PrintWriter(System.out, true, UTF_8);
    int code = run(out, new PrintWriter(System.err, true, UTF_8), args);
    if (SparkSession.getDefaultSession().isDefined()) {
      SparkSession.getDefaultSession().get().stop();
    }
    System.exit(code);
  }

  static int run(PrintWriter out, PrintWriter err, String... args) {
    return new CommandLine(new Job())
        .setOut(out)
        .setErr(err)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setOverwrittenOptionsAllowed(true)
        .setParameterExceptionHandler((e, given) -> Errors.reportUsage(e))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, err))
        .execute(args.length == 0 ? new String[] {"--help"} : args);
  }

  /** A job that Spark gave up on is more often the cluster's fault than PCAL's. */
  private static int report(Exception failure, PrintWriter err) {
    if (!(failure instanceof SparkException)) {
      return Errors.report(failure, err);
    }
    err.println("error: Spark could not finish the job. The study is as it was.");
    failure.printStackTrace(err);
    return CommandLine.ExitCode.SOFTWARE;
  }
}
