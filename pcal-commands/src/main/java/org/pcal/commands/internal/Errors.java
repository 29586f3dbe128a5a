package org.pcal.commands.internal;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.commands.internal.options.Archive;
import org.pcal.commands.internal.options.Output;
import picocli.CommandLine;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.IExecutionExceptionHandler;
import picocli.CommandLine.IParameterExceptionHandler;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns a failure into one message and an exit code. */
final class Errors implements IParameterExceptionHandler, IExecutionExceptionHandler {
  /** The exit code that a shell gives a program that Ctrl-C has ended. */
  private static final int INTERRUPTED = 130;

  private final Map<Class<? extends Exception>, String> explanations = new LinkedHashMap<>();

  /** Says what to print before a kind of failure that is neither PCAL's fault nor the input's. */
  void explain(Class<? extends Exception> failure, String explanation) {
    explanations.put(failure, explanation);
  }

  @Override
  public int handleExecutionException(Exception failure, CommandLine command, ParseResult parsed) {
    PrintWriter err = command.getErr();
    for (Map.Entry<Class<? extends Exception>, String> known : explanations.entrySet()) {
      if (known.getKey().isInstance(failure)) {
        return reportFault(known.getValue(), failure, err);
      }
    }
    return report(failure, Output.fileWarnings(command.getCommandSpec()), err);
  }

  /**
   * Reports what a command threw. Only a fault of PCAL's gets a stack trace.
   *
   * @param fileWarnings what was odd about the files, which may be why the input cannot be used
   */
  static int report(Throwable failure, List<String> fileWarnings, PrintWriter err) {
    // Thread pools wrap what their tasks throw.
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof OutOfMemoryError) {
        long megabytes = Runtime.getRuntime().maxMemory() >> 20;
        return refuse(
            "This needs more memory than Java's heap of %s MB. Raise it, as in JAVA_OPTS=-Xmx%sg, or use pcal-spark, which never holds the whole table."
                .formatted(megabytes, megabytes / 512 + 1),
            err);
      } else if (cause instanceof CancellationException) {
        err.println("error: The command was interrupted.");
        return INTERRUPTED;
      } else if (cause instanceof InputException) {
        String noted =
            fileWarnings.isEmpty() ? "" : " While reading: " + String.join(" ", fileWarnings);
        return refuse(cause.getMessage() + missingLibraries(cause) + noted, err);
      } else if (cause instanceof InvalidPathException path) {
        return refuse(
            "'%s' cannot be a file's name here: %s.".formatted(path.getInput(), path.getReason()),
            err);
      }
    }
    return reportFault(
        "This is a fault of PCAL or of a plugin, not of your input. Please report it with these lines.",
        failure,
        err);
  }

  private static int reportFault(String explanation, Throwable failure, PrintWriter err) {
    err.println("error: " + explanation);
    failure.printStackTrace(err);
    return ExitCode.SOFTWARE;
  }

  @Override
  public int handleParseException(ParameterException failure, String[] args) {
    String message = String.valueOf(failure.getMessage()).replaceFirst("\\.?$", ".");
    if (failure instanceof UnmatchedArgumentException unmatched) {
      List<String> near = unmatched.getSuggestions();
      if (!near.isEmpty()) {
        message +=
            " Did you mean " + String.join(" or ", near.subList(0, Math.min(3, near.size()))) + "?";
      } else if (!unmatched.isUnknownOption() && failure.getCommandLine().getParent() != null) {
        message += " Put quotes around a value that has spaces, and commas between several.";
      }
    }
    return refuse(
        message + " See " + failure.getCommandLine().getCommandSpec().qualifiedName() + " --help.",
        failure.getCommandLine().getErr());
  }

  /** Says how to complete the light archive, if a class was missing from it. */
  private static String missingLibraries(Throwable failure) {
    boolean missing =
        Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
            .anyMatch(ClassNotFoundException.class::isInstance);
    return Archive.running()
        .map(Archive::natives)
        .filter(folder -> missing && !Files.isDirectory(folder))
        .map(
            folder ->
                " This is the light archive, which leaves out XGBoost and DL4J. To add them, copy the full archive's lib/native to %s, or put its jars on the CLASSPATH."
                    .formatted(folder))
        .orElse("");
  }

  private static int refuse(String message, PrintWriter err) {
    err.println("error: " + Output.oneLine(message));
    return ExitCode.USAGE;
  }
}
