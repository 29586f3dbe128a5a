package org.pcal.core.internal.formula;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.pcal.core.internal.text.Cursor;
import org.pcal.core.internal.text.Words;

/**
 * Parses a {@link Formula}. A term is a set of variables, numbered as they first appear.
 *
 * <pre>
 * formula  = outcomes ["~" sum]
 * outcomes = name {"+" name} | "cbind(" name {"," name} ")"
 * sum      = ["-"] addend {("+" | "-") addend}
 * addend   = cross | "0" | "1" | "offset(" atom ")"
 * cross    = product {"*" product}
 * product  = atom {":" atom}
 * atom     = name | function "(" name ")" | "(" sum ")"
 * </pre>
 */
final class FormulaParser {

  /** Each * doubles the terms, so a short formula could otherwise fill the memory. */
  private static final int MAX_TERMS = 1000;

  /** Coding a term tries every subset of its categories. */
  private static final int MAX_ORDER = 8;

  private static final Pattern OFFSET = Pattern.compile("offset\\s*\\(");

  private final Cursor in;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Variable> offsets = new ArrayList<>();
  private boolean intercept = true;

  FormulaParser(String text) {
    this.in = new Cursor("formula", text);
  }

  Formula parse() {
    List<String> outcomes = outcomes();
    boolean covariates = in.accept('~');
    Set<BitSet> terms = covariates ? sum(true) : Set.of();
    if (!in.atEnd()) {
      throw in.expected(
          (covariates ? "one of + - * :" : "'~'") + " (an unusual name needs `back-quotes`)");
    }
    if (terms.isEmpty() && !intercept) {
      throw in.fault("it leaves nothing to estimate");
    }
    return new Formula(
        outcomes,
        intercept,
        terms.stream()
            .sorted(Comparator.comparingInt(BitSet::cardinality))
            .map(term -> term.stream().mapToObj(variables::get).toList())
            .toList(),
        List.copyOf(offsets));
  }

  private List<String> outcomes() {
    List<String> names = new ArrayList<>(List.of(name()));
    boolean bound = in.accept('(');
    if (bound) {
      if (!names.get(0).equals("cbind")) {
        throw in.fault("an outcome must be a plain column, so transform it in the table");
      }
      names.set(0, name());
    }
    while (in.accept(bound ? ',' : '+')) {
      names.add(name());
    }
    if (bound) {
      in.expect(')');
    }
    if (Set.copyOf(names).size() < names.size()) {
      throw in.fault("an outcome is named twice");
    }
    return List.copyOf(names);
  }

  private Set<BitSet> sum(boolean outermost) {
    Set<BitSet> terms = new LinkedHashSet<>();
    boolean adding = !in.accept('-');
    do {
      if (outermost && (seesDigit('0') || seesDigit('1'))) {
        intercept = in.take(1).equals("1") == adding;
      } else if (outermost && adding && seesOffset()) {
        offsets.add(offset());
      } else if (adding) {
        cross().forEach(term -> add(terms, term));
      } else {
        terms.removeAll(cross());
      }
      adding = in.sees('+');
    } while (in.accept('+') || in.accept('-'));
    return terms;
  }

  private boolean seesOffset() {
    return in.sees('o') && OFFSET.matcher(in.rest()).lookingAt();
  }

  private Variable offset() {
    in.word();
    in.expect('(');
    Variable variable = variable();
    if (variable.function() == Variable.Function.FACTOR || !in.accept(')')) {
      throw in.fault("an offset is one column of numbers, or its log or sqrt");
    }
    return variable;
  }

  private boolean seesDigit(char digit) {
    return in.sees(digit) && (in.rest().length() == 1 || !Cursor.inName(in.rest().charAt(1)));
  }

  private Set<BitSet> cross() {
    Set<BitSet> terms = product();
    while (in.accept('*')) {
      Set<BitSet> right = product();
      Set<BitSet> both = interact(terms, right);
      right.forEach(term -> add(terms, term));
      both.forEach(term -> add(terms, term));
    }
    return terms;
  }

  private Set<BitSet> product() {
    Set<BitSet> terms = atom();
    while (in.accept(':')) {
      terms = interact(terms, atom());
    }
    return terms;
  }

  private Set<BitSet> interact(Set<BitSet> left, Set<BitSet> right) {
    Set<BitSet> terms = new LinkedHashSet<>();
    for (BitSet a : left) {
      for (BitSet b : right) {
        BitSet union = (BitSet) a.clone();
        union.or(b);
        add(terms, union);
      }
    }
    return terms;
  }

  private void add(Set<BitSet> terms, BitSet term) {
    terms.add(term);
    if (terms.size() > MAX_TERMS) {
      throw in.fault("it expands to more than the limit of " + MAX_TERMS + " terms");
    }
    if (term.cardinality() > MAX_ORDER) {
      throw in.fault("an interaction joins more than the limit of " + MAX_ORDER + " variables");
    }
  }

  private Set<BitSet> atom() {
    if (in.accept('(')) {
      Set<BitSet> inner = in.nested(() -> sum(false));
      in.expect(')');
      return inner;
    }
    Variable variable = variable();
    if (!variables.contains(variable)) {
      variables.add(variable);
    }
    BitSet term = new BitSet();
    term.set(variables.indexOf(variable));
    return new LinkedHashSet<>(List.of(term));
  }

  private Variable variable() {
    String name = name();
    if (!in.accept('(')) {
      return new Variable(name, Variable.Function.NONE);
    }
    Variable.Function function =
        switch (name) {
          case "factor" -> Variable.Function.FACTOR;
          case "log" -> Variable.Function.LOG;
          case "sqrt" -> Variable.Function.SQRT;
          case "offset" -> throw in.fault("an offset must be added on its own, as + offset(t)");
          default ->
              throw in.fault(
                  "the functions are factor, log, sqrt and offset. For %s, add a column to the table"
                      .formatted(Words.quote(name)));
        };
    Variable variable = new Variable(name(), function);
    in.expect(')');
    return variable;
  }

  private String name() {
    boolean quoted = in.sees('`');
    String name = quoted ? in.quoted('`') : in.word();
    if (name.isEmpty()) {
      throw in.expected("a column's name");
    }
    if (!quoted && name.matches("[0-9.]+")) {
      throw in.fault(
          "'%1$s' is no column's name. If it is meant as one, write `%1$s`".formatted(name));
    }
    return name;
  }
}
