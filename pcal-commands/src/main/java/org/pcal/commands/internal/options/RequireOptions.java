package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Requirement;
import org.pcal.io.Report;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;

/** The option by which a pipeline fails unless the evidence is there. */
public final class RequireOptions {
  /** The exit code of an estimate that does not meet a requirement. */
  private static final int NOT_MET = 3;

  @Option(
      names = "--require",
      paramLabel = "INEQUALITY",
      description =
          "Exit with 3 unless the whole interval satisfies it, such as 'a - b > 0'. Repeatable.")
  List<String> texts = new ArrayList<>();

  private List<Requirement.Verdict> verdicts = List.of();

  /** Refuses a text that is no inequality, before any long work. */
  public void check() {
    texts.forEach(Requirement::of);
  }

  /** Judges an estimate, and returns its report with the verdicts. */
  public Report judge(Estimate estimate, boolean simultaneous, Report report) {
    verdicts =
        texts.stream()
            .map(Requirement::of)
            .map(one -> simultaneous ? one.checkSimultaneous(estimate) : one.check(estimate))
            .toList();
    return report.withRequirements(verdicts);
  }

  /** Names the requirements that are not met, and returns the exit code. */
  public int conclude(Output output) {
    List<Requirement.Verdict> failed = verdicts.stream().filter(verdict -> !verdict.met()).toList();
    for (Requirement.Verdict verdict : failed) {
      Coefficient quantity = verdict.quantity();
      String reason =
          Double.isNaN(quantity.lower()) || Double.isNaN(quantity.upper())
              ? quantity.name() + " has no interval"
              : String.format(
                  Locale.ROOT,
                  "the interval of %s is from %.6g to %.6g",
                  quantity.name(),
                  quantity.lower(),
                  quantity.upper());
      output.tell("not met: " + verdict.requirement() + ", since " + reason + ".");
    }
    return failed.isEmpty() ? ExitCode.OK : NOT_MET;
  }
}
