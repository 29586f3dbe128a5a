package org.pcal.commands.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.pcal.core.Coefficient;
import org.pcal.core.Estimate;
import org.pcal.core.Requirement;
import org.pcal.core.Requirement.Outcome;
import org.pcal.core.Requirement.Verdict;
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
          "Exit with 3 unless the whole interval satisfies it, such as 'a - b > 0', or 'g[*] > 0.9' for each value. Repeatable.")
  List<String> texts = new ArrayList<>();

  private List<Verdict> verdicts = List.of();

  /** Refuses a text that is no inequality, before any long work. */
  public void check() {
    texts.forEach(Requirement::of);
  }

  /** Judges an estimate, and returns its report with the verdicts. */
  public Report judge(Estimate estimate, boolean simultaneous, Report report) {
    verdicts =
        texts.isEmpty()
            ? List.of()
            : Requirement.checkAll(
                texts.stream().map(Requirement::of).toList(), estimate, simultaneous);
    return report.withRequirements(verdicts);
  }

  /** Names the requirements that are not met, and returns the exit code. */
  public int conclude(Output output) {
    List<Verdict> unmet = verdicts.stream().filter(verdict -> !verdict.met()).toList();
    if (unmet.stream().anyMatch(verdict -> verdict.outcome() == Outcome.NOT_RANDOM)) {
      output.tell(
          "not met: %s, since the labelled rows do not look like a random sample. If they are one, add --assume-random."
              .formatted(String.join(", ", texts)));
    } else {
      unmet.forEach(v -> output.tell("not met: %s, since %s.".formatted(v.requirement(), why(v))));
    }
    return unmet.isEmpty() ? ExitCode.OK : NOT_MET;
  }

  /** Returns the verdicts that need labels and have an interval. */
  public List<Verdict> open() {
    return verdicts.stream().filter(verdict -> !Double.isNaN(verdict.budget())).toList();
  }

  private static String why(Verdict verdict) {
    Coefficient quantity = verdict.quantity();
    String name = verdict.values().isEmpty() ? quantity.name() : "that quantity";
    return Double.isNaN(quantity.lower()) || Double.isNaN(quantity.upper())
        ? name + " has no interval"
        : String.format(
            Locale.ROOT,
            "the interval of %s is from %.6g to %.6g",
            name,
            quantity.lower(),
            quantity.upper());
  }
}
