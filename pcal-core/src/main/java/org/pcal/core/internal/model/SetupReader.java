package org.pcal.core.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Options;
import org.pcal.api.Tier;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.plugin.Kind;
import org.pcal.core.internal.text.Expression;
import org.pcal.core.internal.text.Specification;
import org.pcal.core.internal.text.Wildcards;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Coefficients;
import org.pcal.eif.internal.data.SamplingUnit;
import org.pcal.eif.internal.data.Setup;
import org.pcal.eif.internal.data.SparseVector;
import org.pcal.eif.internal.data.StratifiedDraw;
import org.pcal.eif.internal.design.PaperDesign;
import org.pcal.eif.internal.estimate.Estimator;

/** Reads the settings that choose methods. */
final class SetupReader {
  static final String NONE = "none";

  private SetupReader() {}

  /** Returns the settings with every default written out. */
  static Settings withDefaults(Settings settings, Formula formula) {
    boolean choice = settings.all(Setting.PREDICTIONS).size() > 1;
    Settings full =
        settings
            .orElse(Setting.TARGET, formula.variables().isEmpty() ? "mean" : "ols")
            .orElse(Setting.TIER, choice ? "preference(cost=1)" : NONE)
            .orElse(Setting.LEARNER, "auto")
            .orElse(Setting.OPTIMIZER, "exact")
            .orElse(Setting.ESTIMATOR, "pooled")
            .orElse(Setting.SCOPE, "population")
            .orElse(Setting.DISCARD_PILOT, "false")
            .orElse(Setting.SEED, String.valueOf(settings.seed()));
    return estimator(full).discardsPilot() ? full.with(Setting.DISCARD_PILOT, "true") : full;
  }

  /** Creates the target of settings whose defaults are written out. */
  static Functional target(FactoryContext context) {
    String specification = context.settings().require(Setting.TARGET);
    Functional target = context.create(Kind.TARGET, specification);
    if (context.hasOffset() && !target.takesOffset()) {
      throw new InputException(
          "The target %s takes no offset. Remove it from the formula, or use a regression."
              .formatted(specification));
    }
    return target;
  }

  /** Creates the other extensions. */
  static Setup setup(
      FactoryContext context, Functional functional, Coefficients coefficients, Label label) {
    Settings settings = context.settings();
    // The columns of a label that holds covariates have no one scale.
    Optional<Scale> scale =
        label.holdsCovariates() ? Optional.empty() : label.scale(label.names().get(0));

    boolean shared = settings.get(Setting.SAME).isPresent();
    return new Setup(
        functional,
        coefficients,
        scale.map(Scale::range).orElse(Setup.UNBOUNDED),
        focus(settings.all(Setting.FOCUS), coefficients, context.references(functional)),
        tiers(context),
        Optional.of(settings.require(Setting.LEARNER))
            .filter(learner -> !isNone(learner))
            .map(learner -> context.create(Kind.LEARNER, learner)),
        context.create(Kind.OPTIMIZER, settings.require(Setting.OPTIMIZER)),
        settings.require(Setting.SCOPE).equals("pool"),
        settings.get(Setting.CLUSTER).isPresent() || shared,
        unit(settings),
        StratifiedDraw.NONE,
        settings.require(Setting.DISCARD_PILOT).equals("true"),
        settings.seed());
  }

  private static SamplingUnit unit(Settings settings) {
    boolean clusters = settings.all(Setting.BUY).contains("clusters");
    if (!clusters && settings.get(Setting.SAME).isEmpty()) {
      return SamplingUnit.ROW;
    }
    if (clusters && settings.get(Setting.CLUSTER).isEmpty()) {
      throw new InputException(
          "To buy whole clusters (--buy clusters), name their column (--cluster).");
    }
    if (estimator(settings).design().drawsIndependently()) {
      throw new InputException(
          "The paper's estimator draws single rows, so it cannot %s. Use the pooled estimator."
              .formatted(
                  clusters ? "buy whole clusters (--buy clusters)" : "share answers (--same)"));
    }
    return clusters ? SamplingUnit.CLUSTER : SamplingUnit.KEY;
  }

  static boolean isNone(String specification) {
    return specification.strip().equalsIgnoreCase(NONE);
  }

  private static List<Tier> tiers(FactoryContext context) {
    List<String> specifications = context.settings().all(Setting.TIER);
    if (specifications.stream().anyMatch(SetupReader::isNone)) {
      if (specifications.size() > 1) {
        throw new InputException("The tier 'none' cannot stand beside other tiers. Remove it.");
      }
      return List.of();
    }
    List<Tier> tiers = specifications.stream().map(s -> context.create(Kind.TIER, s)).toList();
    for (Tier tier : tiers) {
      if (tier.derived() && tier.rule().isEmpty()) {
        throw new InputException(
            "The tier '%s' derives its answers, but has no rule for that.".formatted(tier.name()));
      }
    }
    return tiers;
  }

  static Estimator estimator(Settings settings) {
    Specification estimator = Specification.parse(settings.require(Setting.ESTIMATOR));
    List<String> names = List.of("pooled", "paper");
    if (!names.contains(estimator.name())) {
      throw new InputException(
          "There is no estimator '%s'.%s Choose pooled or paper."
              .formatted(estimator.name(), Words.suggestion(estimator.name(), names)));
    }
    Options options = estimator.options();
    try {
      Estimator chosen =
          estimator.name().equals("paper") ? Estimator.paper(paper(options)) : Estimator.pooled();
      options.requireAllRead();
      return chosen;
    } catch (InputException e) {
      throw new InputException("In the estimator '" + estimator.name() + "': " + e.getMessage(), e);
    }
  }

  private static PaperDesign paper(Options options) {
    double floor = options.number("floor", 1e-6);
    double slack = options.number("slack", 0);
    if (!(floor > 0 && floor <= 1 && slack >= 0)) {
      throw new InputException(
          "The floor must lie in (0, 1] and the slack be at least 0, but they are %s and %s."
              .formatted(Words.number(floor), Words.number(slack)));
    }
    return new PaperDesign(floor, slack);
  }

  /** Reads the focus, in which a category's name, or {@code [*]}, stands for each of its values. */
  static Setup.Focus focus(List<String> given, Coefficients reported, List<String> references) {
    List<String> coefficients = reported.names();
    if (given.isEmpty()) {
      return new Setup.Focus(
          coefficients,
          false,
          theta ->
              IntStream.range(0, coefficients.size())
                  .mapToObj(j -> reported.gradient(j, theta))
                  .toList());
    }
    List<String> texts = new ArrayList<>();
    for (String text : given) {
      List<String> levels =
          coefficients.stream().filter(c -> c.startsWith(text + "[") && c.endsWith("]")).toList();
      texts.addAll(
          levels.isEmpty() || coefficients.contains(text)
              ? Wildcards.expand(text, coefficients, references)
              : levels);
    }

    List<Expression> expressions =
        texts.stream().map(t -> Expression.parse(t, coefficients, references)).toList();
    return new Setup.Focus(
        texts,
        true,
        theta -> {
          double[] values = reported.values(theta);
          List<SparseVector> gradients = new ArrayList<>();
          for (int j = 0; j < texts.size(); j++) {
            Expression.Value value = expressions.get(j).at(values);
            // A metric of a class that no label has shown yet is undefined, but has a gradient.
            if (!value.isFinite()
                && !coefficients.contains(texts.get(j))
                && Arrays.stream(theta).allMatch(Double::isFinite)) {
              throw new InputException(
                  "The focus %s is not defined at the current estimate. Choose another."
                      .formatted(Words.quote(texts.get(j))));
            }
            gradients.add(reported.chain(SparseVector.of(value.gradient()), theta));
          }
          return gradients;
        });
  }
}
