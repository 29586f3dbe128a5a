package org.pcal.core.internal.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pcal.api.InputException;
import org.pcal.core.internal.text.Expression.Value;

/**
 * Parses an {@link Expression}. The longest coefficient's name that fits wins over any other
 * reading, so that {@code log(x)} or {@code gpt-4} needs no back-quotes.
 */
final class ExpressionParser {
  static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private final Cursor in;
  private final List<String> coefficients;
  private final List<String> references;
  private boolean usesCoefficient;

  ExpressionParser(String text, List<String> coefficients, List<String> references) {
    this.references = references;
    this.in = new Cursor("expression", text);
    this.coefficients = coefficients;
  }

  Expression parse() {
    Expression whole = sum();
    if (!in.atEnd()) {
      throw in.expected("one of + - * / ^");
    }
    if (!usesCoefficient) {
      throw in.fault("it names none of the coefficients " + Words.list(coefficients));
    }
    return whole;
  }

  private Expression sum() {
    return series('+', '-', () -> series('*', '/', () -> in.nested(this::signed)));
  }

  private Expression series(char one, char other, Supplier<Expression> operand) {
    List<Expression> operands = new ArrayList<>(List.of(operand.get()));
    StringBuilder operators = new StringBuilder();
    while (in.sees(one) || in.sees(other)) {
      operators.append(in.take(1));
      operands.add(operand.get());
    }
    return theta -> {
      Value result = operands.get(0).at(theta);
      for (int i = 1; i < operands.size(); i++) {
        result = result.apply(operators.charAt(i - 1), operands.get(i).at(theta));
      }
      return result;
    };
  }

  private Expression signed() {
    if (in.accept('-')) {
      Expression negated = in.nested(this::signed);
      return theta -> negated.at(theta).map(v -> -v, v -> -1);
    }
    Expression base = atom();
    if (!in.accept('^')) {
      return base;
    }
    Expression exponent = in.nested(this::signed);
    return theta -> base.at(theta).apply('^', exponent.at(theta));
  }

  private Expression atom() {
    if (in.sees('`')) {
      return coefficient(in.quoted('`'));
    }
    Optional<String> name = longestName(in.rest());
    if (name.isPresent()) {
      if (NUMBER.matcher(name.get()).matches()) {
        throw in.fault(
            "%1$s is ambiguous. Write `%1$s` for the coefficient, or 0%1$s for the number"
                .formatted(name.get()));
      }
      return coefficient(in.take(name.get().length()));
    }
    Matcher number = NUMBER.matcher(in.rest());
    if (number.lookingAt()) {
      return Expression.constant(Double.parseDouble(in.take(number.end())));
    }
    return in.sees('(') ? group() : call(in.word());
  }

  private Optional<String> longestName(String rest) {
    return Stream.concat(coefficients.stream(), references.stream())
        .filter(name -> !name.isEmpty() && rest.startsWith(name))
        .filter(name -> rest.equals(name) || !Cursor.inName(rest.charAt(name.length())))
        .max(Comparator.comparingInt(String::length));
  }

  private Expression group() {
    in.expect('(');
    Expression inner = sum();
    in.expect(')');
    return inner;
  }

  private Expression call(String function) {
    if (function.isEmpty()) {
      throw in.expected("a coefficient or a number");
    }
    if (!in.sees('(')) {
      throw unknown(function);
    }
    Expression argument = group();
    return switch (function) {
      case "exp" -> theta -> argument.at(theta).map(Math::exp, Math::exp);
      case "log" -> theta -> argument.at(theta).map(Math::log, v -> 1 / v);
      case "sqrt" -> theta -> argument.at(theta).map(Math::sqrt, v -> 0.5 / Math.sqrt(v));
      default -> throw in.fault("the functions are exp, log and sqrt, not " + function);
    };
  }

  private Expression coefficient(String name) {
    if (references.contains(name)) {
      return Expression.constant(0);
    }
    if (!coefficients.contains(name)) {
      throw unknown(name);
    }
    usesCoefficient = true;
    return Expression.coefficient(coefficients.indexOf(name));
  }

  private InputException unknown(String name) {
    return in.fault(
        "there is no coefficient %s.%s The coefficients are: %s"
            .formatted(
                Words.quote(name), Words.suggestion(name, coefficients), Words.list(coefficients)));
  }
}
