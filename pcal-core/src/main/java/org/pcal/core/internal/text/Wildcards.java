package org.pcal.core.internal.text;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.pcal.api.InputException;

/**
 * Writes a text with {@code [*]} out once for each value, as {@code g[*] > 0} stands for {@code
 * g[a] > 0} and {@code g[b] > 0}.
 *
 * <p>All stars take the same value, as in {@code precision[*] - recall[*]}, unless one name has
 * several. Then each category has a value of its own, as in {@code a[*]:b[*] - a[old]:b[*]}.
 */
public final class Wildcards {
  private static final String STAR = "[*]";

  /** Each text that is written out may cost a pass over the pool. */
  private static final int MOST = 5_000;

  /** Where one factor of a crossed name ends and the next starts, which no value may span. */
  private static final Pattern NEXT_FACTOR = Pattern.compile("]:[^\\[\\]]*\\[");

  private Wildcards() {}

  /**
   * What the stars of a text stand for in one of its cases.
   *
   * @param values one for each star, from left to right
   */
  public record Case(List<String> values) {
    /** Returns a text that has those stars, with the values in their places. */
    public String fill(String text) {
      StringBuilder filled = new StringBuilder();
      int from = 0;
      for (String value : values) {
        int star = text.indexOf(STAR, from);
        filled.append(text, from, star).append('[').append(value).append(']');
        from = star + STAR.length();
      }
      return filled.append(text, from, text.length()).toString();
    }
  }

  /**
   * A name as a text writes it.
   *
   * @param fits for each coefficient or reference that it fits, the values of its stars
   */
  private record Name(String written, List<List<String>> fits) {
    /** Returns the category before each star. */
    List<String> categories() {
      List<String> categories = new ArrayList<>();
      for (int at = written.indexOf(STAR); at >= 0; at = written.indexOf(STAR, at + 1)) {
        int previous = written.lastIndexOf("]:", at);
        categories.add(written.substring(previous < 0 ? 0 : previous + 2, at));
      }
      return categories;
    }
  }

  /** A name that fits a text up to some position, if its stars have these values. */
  private record Match(int end, List<String> values) {}

  /** Returns the texts that one stands for, which is itself alone if it has no star. */
  public static List<String> expand(
      String text, List<String> coefficients, List<String> references) {
    return cases(text, coefficients, references).stream().map(one -> one.fill(text)).toList();
  }

  /**
   * Returns a text's cases, in the order of the coefficients. Those that would compare a name with
   * itself, or name references alone, are left out. A case in which only some of the names exist is
   * kept, so that its reader refuses it and no category is passed over in silence.
   *
   * @throws InputException if there is no case, or there are too many
   */
  public static List<Case> cases(String text, List<String> coefficients, List<String> references) {
    if (!text.contains(STAR)) {
      return List.of(new Case(List.of()));
    }
    Cursor faults = new Cursor("expression", text);
    List<Name> names =
        names(text, Stream.concat(coefficients.stream(), references.stream()).toList());
    if (names.stream().mapToInt(name -> name.categories().size()).sum()
        != text.split(Pattern.quote(STAR), -1).length - 1) {
      throw faults.fault(
          "a name with [*] fits no coefficient. The coefficients are: " + Words.list(coefficients));
    }
    Set<String> zeros = new HashSet<>(references);
    long distinct = names.stream().map(Name::written).distinct().count();
    List<Case> cases = new ArrayList<>();
    for (List<Case> ofNames : assignments(names)) {
      Set<String> filled = new HashSet<>();
      for (int at = 0; at < names.size(); at++) {
        filled.add(ofNames.get(at).fill(names.get(at).written));
      }
      if (filled.size() == distinct && !zeros.containsAll(filled)) {
        cases.add(new Case(ofNames.stream().flatMap(one -> one.values.stream()).toList()));
      }
    }
    if (cases.isEmpty()) {
      throw faults.fault("its stars stand for no case. Write the values in their places");
    }
    if (cases.size() > MOST) {
      throw faults.fault(
          "its stars stand for %s cases, but the limit is %s. Merge categories"
              .formatted(cases.size(), MOST));
    }
    return cases;
  }

  /** Returns whether a name is one of those that another with stars stands for. */
  public static boolean fits(String written, String name) {
    return match(written, 0, name, 0).filter(match -> match.end == written.length()).isPresent();
  }

  /** Returns each choice of values that makes some name with all the stars a known one. */
  private static Set<List<Case>> assignments(List<Name> names) {
    boolean apart = names.stream().anyMatch(name -> name.categories().size() > 1);
    List<List<String>> variables =
        names.stream()
            .map(name -> name.categories().stream().map(own -> apart ? own : "").toList())
            .toList();
    Set<String> all = new HashSet<>();
    variables.forEach(all::addAll);
    Set<List<Case>> assignments = new LinkedHashSet<>();
    for (int at = 0; at < names.size(); at++) {
      List<String> own = variables.get(at);
      for (List<String> values :
          own.containsAll(all) ? names.get(at).fits : List.<List<String>>of()) {
        Map<String, String> chosen = new HashMap<>();
        for (int star = 0; star < own.size(); star++) {
          chosen.put(own.get(star), values.get(star));
        }
        assignments.add(
            variables.stream()
                .map(stars -> new Case(stars.stream().map(chosen::get).toList()))
                .toList());
      }
    }
    return assignments;
  }

  /** Finds the names in a text. As in {@link ExpressionParser}, the longest that fits wins. */
  private static List<Name> names(String text, Collection<String> known) {
    List<Name> names = new ArrayList<>();
    int at = 0;
    while (at < text.length()) {
      int start = at;
      List<Match> matches =
          start > 0 && Cursor.inName(text.charAt(start - 1))
              ? List.of()
              : known.stream().flatMap(name -> match(text, start, name, 0).stream()).toList();
      int end = matches.stream().mapToInt(Match::end).max().orElse(start);
      if (end > start) {
        List<List<String>> fits =
            matches.stream().filter(match -> match.end == end).map(Match::values).toList();
        // A value that is itself called * keeps its name.
        List<String> literal = fits.get(0).stream().map(any -> "*").toList();
        names.add(
            new Name(text.substring(start, end), fits.contains(literal) ? List.of(literal) : fits));
      }
      at = Math.max(end, start + 1);
    }
    return names;
  }

  /** Matches the rest of a name with a text from some position on. */
  private static Optional<Match> match(String text, int inText, String name, int inName) {
    int t = inText;
    int n = inName;
    for (; n < name.length() && !text.startsWith(STAR, t); t++, n++) {
      if (t == text.length() || text.charAt(t) != name.charAt(n)) {
        return Optional.empty();
      }
    }
    if (n == name.length()) {
      boolean goesOn = t < text.length() && Cursor.inName(text.charAt(t));
      return goesOn ? Optional.empty() : Optional.of(new Match(t, List.of()));
    }
    int first = name.charAt(n) == '[' ? name.indexOf(']', n) : -1;
    for (int close = first; close >= 0; close = name.indexOf(']', close + 1)) {
      String value = name.substring(n + 1, close);
      Optional<Match> rest =
          NEXT_FACTOR.matcher(value).find()
              ? Optional.empty()
              : match(text, t + STAR.length(), name, close + 1);
      if (rest.isPresent()) {
        List<String> values = Stream.concat(Stream.of(value), rest.get().values.stream()).toList();
        return Optional.of(new Match(rest.get().end, values));
      }
    }
    return Optional.empty();
  }
}
