package org.pcal.io;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pcal.api.Price;
import org.pcal.core.Model;
import org.pcal.core.internal.formula.Formula;
import org.pcal.core.internal.formula.Variable;
import org.pcal.core.internal.text.Specification;

/**
 * The columns that a model names, known before there is a table to create its plugins from. A
 * plugin's name and arguments count too, because they often are columns, and looking for one that
 * is not there does no harm.
 */
record ModelColumns(Map<String, List<String>> settings, Formula formula) {
  private static final String FACTOR = "factor(";

  static ModelColumns of(Model model) {
    Map<String, List<String>> settings = model.settings();
    return new ModelColumns(
        settings, Formula.parse(settings.getOrDefault("formula", List.of()).get(0)));
  }

  String id() {
    return setting("id").findFirst().orElse("id");
  }

  /** Returns the columns that identify rows and clusters. */
  List<String> keys() {
    return Stream.concat(Stream.of(id()), setting("cluster")).toList();
  }

  List<String> outcomes() {
    return formula.outcomes();
  }

  List<String> numbers() {
    List<String> numbers = new ArrayList<>(outcomes());
    Stream.concat(setting("predictions"), setting("weights")).forEach(numbers::add);
    Stream.concat(
            setting("label-cost"),
            plugins("tier").flatMap(tier -> Stream.ofNullable(tier.named().get("cost"))))
        .forEach(cost -> Price.parse(cost).column().ifPresent(numbers::add));
    return numbers;
  }

  /** Returns the columns whose cells decide whether they are numbers or categories. */
  List<String> covariates() {
    return Stream.concat(
            formula.variables().stream()
                .filter(variable -> variable.function() != Variable.Function.FACTOR)
                .map(Variable::column),
            setting("features").filter(feature -> !feature.startsWith(FACTOR)))
        .toList();
  }

  /** Returns what may be the tiers' answer columns. */
  List<String> answers() {
    List<String> answers = new ArrayList<>(List.of("preference"));
    plugins("tier")
        .forEach(
            tier -> answers.addAll(tier.values().isEmpty() ? List.of(tier.name()) : tier.values()));
    return answers;
  }

  List<String> others() {
    List<String> others = new ArrayList<>(answers());
    formula.variables().forEach(variable -> others.add(variable.column()));
    setting("features")
        .filter(feature -> feature.startsWith(FACTOR) && feature.endsWith(")"))
        .forEach(feature -> others.add(feature.substring(FACTOR.length(), feature.length() - 1)));
    plugins("target")
        .flatMap(
            target -> Stream.concat(target.values().stream(), target.named().values().stream()))
        .filter(value -> Character.isLetter(value.isEmpty() ? ' ' : value.charAt(0)))
        .forEach(others::add);
    return others;
  }

  private Stream<String> setting(String key) {
    return settings.getOrDefault(key, List.of()).stream();
  }

  /** Leaves out plugins that were given as objects, which the settings show in angle brackets. */
  private Stream<Specification> plugins(String key) {
    return setting(key).filter(text -> !text.startsWith("<")).map(Specification::parse);
  }
}
