package org.pcal.examples.plugin;

import java.util.List;
import org.pcal.api.Factory;
import org.pcal.api.Featurizer;
import org.pcal.api.Functional;
import org.pcal.api.IntervalMethod;
import org.pcal.api.Learner;
import org.pcal.api.Optimizer;
import org.pcal.api.Plugin;
import org.pcal.api.Price;
import org.pcal.api.TableFormat;
import org.pcal.api.Tier;

/** Names the examples. A jar lists this class in {@code META-INF/services/org.pcal.api.Plugin}. */
public record ExamplePlugin() implements Plugin {
  @Override
  public List<Factory<Functional>> functionals() {
    return List.of(
        new Factory<>(
            "expectile",
            "Asymmetric least squares (tau=0.5)",
            (options, context) ->
                new Expectile(context.covariates(), options.positional("tau").number("tau", 0.5))),
        new Factory<>(
            "ratio",
            "The ratio of two outcomes' means (by=COLUMN)",
            (options, context) ->
                options
                    .text("by")
                    .<Functional>map(by -> GroupRatios.by(by, context))
                    .orElseGet(Ratio::new)),
        new Factory<>(
            "spearman",
            "The rank correlation of the outcome with a covariate",
            (options, context) -> new Spearman()));
  }

  @Override
  public List<Factory<Learner>> learners() {
    return List.of(
        new Factory<>("stump", "One split", (options, context) -> new Stump()),
        new Factory<>(
            "python",
            "A script's fit and predict (script, python=python3)",
            (options, context) -> PythonLearner.of(options)));
  }

  @Override
  public List<Factory<Featurizer>> featurizers() {
    return List.of(
        new Factory<>(
            "length",
            "The logarithm of a text's length (column=reply)",
            (options, context) ->
                new Length(options.positional("column").text("column").orElse("reply"))));
  }

  @Override
  public List<Factory<Optimizer>> optimizers() {
    return List.of(
        new Factory<>(
            "neyman", "Whole rows, by gain and price", (options, context) -> new Neyman()));
  }

  @Override
  public List<Factory<Tier>> tiers() {
    return List.of(
        new Factory<>(
            "verdict",
            "Whether the outcome reaches a mark (mark=0, cost=1)",
            (options, context) ->
                new Verdict(
                    options.number("mark", 0), Price.parse(options.text("cost").orElse("1")))),
        new Factory<>(
            "ranking",
            "The predictions in order, from the closest (cost=1)",
            (options, context) ->
                new Ranking(context.predictions(), Price.parse(options.text("cost").orElse("1")))));
  }

  @Override
  public List<Factory<IntervalMethod>> intervals() {
    return List.of(
        new Factory<>("bernstein", "A cautious bound", (options, context) -> new Bernstein()));
  }

  @Override
  public List<Factory<TableFormat>> formats() {
    return List.of(
        new Factory<>("logfmt", "Lines of name=value pairs", (options, context) -> new Logfmt()));
  }
}
