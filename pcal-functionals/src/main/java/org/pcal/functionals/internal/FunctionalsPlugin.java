package org.pcal.functionals.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.pcal.api.Context;
import org.pcal.api.Factory;
import org.pcal.api.Functional;
import org.pcal.api.InputException;
import org.pcal.api.Options;
import org.pcal.api.Plugin;

/** Lists the built-in estimands, and checks their options against the formula. */
public final class FunctionalsPlugin implements Plugin {
  /** Creates the plugin. */
  public FunctionalsPlugin() {}

  @Override
  public List<Factory<Functional>> functionals() {
    return List.of(
        new Factory<>(
            "mean",
            "The outcome's mean, or each group's (by=COLUMN, or by=A:B to cross two)",
            FunctionalsPlugin::mean),
        new Factory<>(
            "proportion",
            "The mean of an outcome from 0 to 1, with an interval inside [0, 1] (by=COLUMN)",
            FunctionalsPlugin::proportion),
        new Factory<>(
            "quantile",
            "The outcome's quantile, valid for discrete ratings too (q=0.5, by=COLUMN)",
            FunctionalsPlugin::quantile),
        new Factory<>(
            "shares",
            "The share of each class of the outcome, or that in each group (by=COLUMN)",
            FunctionalsPlugin::shares),
        new Factory<>(
            "classifier",
            "Accuracy, precision, recall, F1 and kappa of each system's chosen classes (COLUMN, ...,"
                + " kappa=none|linear|quadratic)",
            FunctionalsPlugin::classifier),
        new Factory<>(
            "auc",
            "The area under a score's ROC curve, for an outcome of 0 or 1 (COLUMN)",
            FunctionalsPlugin::auc),
        new Factory<>(
            "ols",
            "Least-squares regression",
            (options, context) -> new LeastSquares(terms("ols", context))),
        new Factory<>(
            "logistic",
            "Logistic regression of an outcome from 0 to 1, fractions included",
            (options, context) ->
                new Logistic(terms("logistic", context), outcome("logistic", context))),
        new Factory<>(
            "poisson",
            "Log-linear regression of an outcome that is not negative",
            (options, context) ->
                new Poisson(terms("poisson", context), outcome("poisson", context))),
        new Factory<>(
            "huber",
            "Regression that caps residuals, in the outcome's units (delta=1.345)",
            (options, context) ->
                new Huber(
                    terms("huber", context), options.positional("delta").number("delta", 1.345))),
        new Factory<>(
            "quantile-regression",
            "Linear regression of a quantile (q=0.5)",
            (options, context) ->
                new QuantileRegression(
                    terms("quantile-regression", context), share(options.positional("q")))),
        new Factory<>(
            "bradley-terry",
            "Strengths from pairwise votes (COLUMN_A, COLUMN_B, reference=PLAYER, scale=logit|elo,"
                + " intercept=false)",
            FunctionalsPlugin::bradleyTerry));
  }

  private static Functional mean(Options options, Context context) {
    requireNoCovariates("mean", context, "mean(by=COLUMN) for groups, or ols");
    if (context.outcomes().size() > 1 && options.text("by").isEmpty()) {
      return new Mean(Groups.single("mean"), context.outcomes());
    }
    outcome("mean by group", context);
    return new Mean(groups("mean", options, context));
  }

  private static Functional proportion(Options options, Context context) {
    requireNoCovariates("proportion", context, "proportion(by=COLUMN) for groups, or logistic");
    return new Proportion(groups("proportion", options, context), outcome("proportion", context));
  }

  private static Functional quantile(Options options, Context context) {
    requireNoCovariates(
        "quantile", context, "quantile(by=COLUMN) for groups, or quantile-regression");
    outcome("quantile", context);
    // In quantile(by=a,b) the first unnamed argument is a column, not q.
    if (options.text("by").isEmpty()
        || options.values().stream()
            .limit(1)
            .anyMatch(value -> value.matches("[-+.\\d][-+.\\deE]*"))) {
      options.positional("q");
    }
    return new Quantile(share(options), groups("quantile", options, context));
  }

  private static Functional shares(Options options, Context context) {
    requireNoCovariates("shares", context, "shares(by=COLUMN) for groups");
    String outcome = outcome("shares", context);
    return new Shares(outcome, context.findClasses(List.of()), groups("shares", options, context));
  }

  private static Functional classifier(Options options, Context context) {
    requireNoCovariates("classifier", context, "--features");
    List<String> columns = options.values();
    if (columns.isEmpty() || Set.copyOf(columns).size() < columns.size()) {
      throw new InputException(
          "The target classifier needs each system's column of chosen classes once, as in"
              + " classifier(model) or classifier(a, b), but got "
              + columns
              + ".");
    }
    String kappa = options.choice("kappa", "none", "linear", "quadratic");
    return new ClassifierMetrics(outcome("classifier", context), columns, kappa, context);
  }

  private static Functional auc(Options options, Context context) {
    requireNoCovariates("auc", context, "--features");
    if (options.values().size() != 1) {
      throw new InputException(
          "The target auc needs the one column with the system's score, as in auc(model).");
    }
    return new Auc(outcome("auc", context), options.values().get(0), context.packedCovariates());
  }

  private static Functional bradleyTerry(Options options, Context context) {
    List<String> columns = options.values();
    if (columns.size() != 2 || columns.get(0).equals(columns.get(1))) {
      throw new InputException(
          "The target bradley-terry needs the two columns that name the players, as in"
              + " bradley-terry(model_a, model_b), but got "
              + columns
              + ".");
    }
    return new BradleyTerry(
        Players.of(columns, options.text("reference"), context),
        options.flag("intercept", false) ? Terms.of(context) : Terms.of(context).withoutIntercept(),
        outcome("bradley-terry", context),
        options.choice("scale", "logit", "elo").equals("elo") ? Math.log(10) / 400 : 1);
  }

  /** Reads {@code by=a}, {@code by=a:b} or {@code by=a,b}, whose b is an unnamed argument. */
  private static Groups groups(String name, Options options, Context context) {
    Optional<String> by = options.text("by");
    if (by.isEmpty()) {
      return Groups.single(name);
    }
    List<String> columns = new ArrayList<>(List.of(by.get()));
    columns.addAll(options.values());
    return Groups.by(String.join(":", columns), context);
  }

  /** Returns the name of the one outcome. */
  private static String outcome(String target, Context context) {
    if (context.outcomes().size() != 1) {
      throw new InputException(
          "The target %s takes one outcome, but the formula has %s. Keep one of them."
              .formatted(target, String.join(", ", context.outcomes())));
    }
    return context.outcomes().get(0);
  }

  /** Returns the coefficients of a regression of one outcome. */
  private static Terms terms(String target, Context context) {
    outcome(target, context);
    if (context.covariates().isEmpty()) {
      throw new InputException(
          "The target %s has nothing to estimate. Add a covariate or keep the intercept."
              .formatted(target));
    }
    return Terms.of(context);
  }

  private static void requireNoCovariates(String target, Context context, String instead) {
    List<String> extra =
        context.covariates().stream().filter(name -> !name.equals(Terms.INTERCEPT)).toList();
    if (!extra.isEmpty()) {
      throw new InputException(
          "The target %s takes no covariates, but the formula has %s. Give the outcome alone as the formula, or use %s."
              .formatted(target, String.join(", ", extra), instead));
    }
  }

  private static double share(Options options) {
    double q = options.number("q", 0.5);
    if (!(q > 0 && q < 1)) {
      throw new InputException(
          "Option q must lie between 0 and 1, such as 0.9, but is " + Outcomes.text(q) + ".");
    }
    return q;
  }
}
