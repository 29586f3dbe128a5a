package org.pcal.commands.internal;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.partitioningBy;

import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Help;
import picocli.CommandLine.IHelpSectionRenderer;
import picocli.CommandLine.Model.OptionSpec;

/** Lists a command's options: under -h those that most users need, and under --help all of them. */
record HelpPages(boolean brief) implements IHelpSectionRenderer {
  /** A command with no more options than this lists them all, in one group. */
  private static final int FEW_OPTIONS = 12;

  /** What a first study or estimate needs. A new option stays out until most users need it. */
  private static final Set<String> COMMON =
      Set.of(
          ("--formula --target --predictions --features --id --cluster --join --on --history"
                  + " --study --label-cost --budget --pilot --width --reps --level --require"
                  + " --pairwise --show --blind --question --instructions --rater --correct"
                  + " --combine --to --out --port --report --format --help")
              .split(" ", -1));

  @Override
  public String render(Help help) {
    List<OptionSpec> all =
        help.commandSpec().options().stream()
            .filter(option -> !option.hidden())
            .sorted(comparing(OptionSpec::usageHelp))
            .toList();
    if (all.size() <= FEW_OPTIONS) {
      return help.optionList();
    }
    Map<Boolean, List<OptionSpec>> common =
        all.stream()
            .collect(
                partitioningBy(
                    option -> option.required() || COMMON.contains(option.longestName())));
    List<OptionSpec> further = common.getOrDefault(false, List.of());
    String first = help.optionListExcludingGroups(common.getOrDefault(true, List.of()));
    return brief
        ? first + "%nSee --help for %s further options.%n".formatted(further.size())
        : first + "%nFurther options:%n".formatted() + help.optionListExcludingGroups(further);
  }
}
