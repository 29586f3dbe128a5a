package org.pcal.core.internal.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pcal.api.Classes;
import org.pcal.api.Column;
import org.pcal.api.InputException;
import org.pcal.api.Table;
import org.pcal.api.Tier;
import org.pcal.core.Task;
import org.pcal.core.internal.model.PaidStages;
import org.pcal.core.internal.table.Columns;
import org.pcal.core.internal.text.Words;
import org.pcal.eif.internal.data.Hashes;

/**
 * A comparison or a ranking whose options go by letter, in an order drawn for each row.
 *
 * <p>A blind answer cannot pass for a named one, nor the reverse. It has a column of its own, its
 * letters start at P where named options go by A, B or 1, 2, and neither column takes the other's
 * spellings.
 *
 * @param column the tier's answer column
 * @param compared the columns on offer
 * @param letters their marks, by position
 */
record BlindComparison(Tier tier, String column, List<String> compared, List<String> letters) {
  private static final String ALPHABET = "PQRSTUVWXYZ";

  /** Returns one for each answer that is a comparison or a ranking. */
  static List<BlindComparison> of(PaidStages paidStages) {
    List<BlindComparison> all = new ArrayList<>();
    for (Tier tier : paidStages.tiers()) {
      for (String column : tier.answerColumns()) {
        List<String> compared = paidStages.prompt(column).compared();
        if (!compared.isEmpty()) {
          Optional<Classes> classes = paidStages.label().classes(paidStages.outcomes().get(0));
          Predicate<String> taken =
              text ->
                  named(tier, column, text).filter(compared::contains).isPresent()
                      || classes.filter(known -> known.indexOf(text) >= 0).isPresent();
          List<String> letters =
              IntStream.range(0, compared.size()).mapToObj(k -> letter(k, taken)).toList();
          all.add(new BlindComparison(tier, column, compared, letters));
        }
      }
    }
    return all;
  }

  /**
   * Returns P to Z, then P2 to Z2, and so on. One that names a prediction or a class is doubled.
   */
  private static String letter(int k, Predicate<String> taken) {
    int round = k / ALPHABET.length() + 1;
    String letter = ALPHABET.charAt(k % ALPHABET.length()) + (round == 1 ? "" : "" + round);
    return taken.test(letter) ? letter + letter : letter;
  }

  /** Returns what the tier makes of a text when the options are named. */
  private static Optional<String> named(Tier tier, String column, String text) {
    try {
      return Optional.of(tier.parse(column, text));
    } catch (InputException e) {
      return Optional.empty();
    }
  }

  String blindColumn() {
    return column + "_blind";
  }

  private String optionColumn(int position) {
    return column + "_" + letters.get(position);
  }

  /**
   * Returns the compared columns in a row's order. It depends on no seed and not on the order in
   * which they were listed, so a letter means the same in every study of the table. Worklists that
   * are out with annotators depend on it, so it never changes.
   */
  private List<String> order(String id) {
    long row = Hashes.combine(Hashes.key(column), Hashes.key(id));
    return compared.stream()
        .sorted(Comparator.comparingLong(name -> Hashes.combine(row, Hashes.key(name))))
        .toList();
  }

  List<Task.Option> options(StudyState held, int row) {
    List<String> order = order(held.entry(row).id());
    return IntStream.range(0, order.size())
        .mapToObj(
            k ->
                new Task.Option(
                    letters.get(k),
                    optionColumn(k),
                    Columns.get(held.raw(), order.get(k)).text(row)))
        .toList();
  }

  /**
   * Returns a table of answers with the blind ones, if it has any, under their options' names.
   *
   * @param ids the table's ids
   */
  Table unblind(StudyState held, Table file, Column ids, IdMatcher matcher) {
    Table answers = withOwnSpelling(file);
    boolean blind = Columns.find(answers, blindColumn()).isPresent();
    boolean lettered =
        Columns.find(answers, optionColumn(0)).isPresent()
            && Columns.find(held.raw(), optionColumn(0)).isEmpty();
    int[] given = TableAnswers.filled(answers, List.of(blindColumn()));
    if ((lettered || given.length > 0)
        && TableAnswers.filled(answers, List.of(column)).length > 0) {
      throw new InputException(
          "The answers come from a blind worklist, but have some in column '%s', where an option goes by name. Put blind answers in '%s', and named ones in a file of their own."
              .formatted(column, blindColumn()));
    }
    if (!blind || (given.length == 0 && Columns.find(answers, column).isPresent())) {
      return answers;
    }
    Column typed = Columns.get(answers, blindColumn());
    int[] rows = matcher.match(ids, given);
    String[] named = new String[answers.size()];
    for (int i : given) {
      named[i] = typed.text(i).strip();
      if (rows[i] >= 0) {
        requireSameOptions(held, rows[i], answers, i);
        named[i] = name(named[i], held.entry(rows[i]).id());
      }
    }
    return answers.with(Columns.find(answers, column).orElse(column), named);
  }

  /** Finds the blind columns under headings that someone has tidied, such as Preference blind. */
  private Table withOwnSpelling(Table file) {
    List<String> own = new ArrayList<>(List.of(blindColumn()));
    IntStream.range(0, letters.size()).mapToObj(this::optionColumn).forEach(own::add);
    Table answers = file;
    for (String name : own) {
      for (String heading : file.names()) {
        if (Columns.find(answers, name).isEmpty() && plain(heading).equalsIgnoreCase(plain(name))) {
          answers = answers.with(name, file.column(heading));
        }
      }
    }
    return answers;
  }

  private static String plain(String heading) {
    return heading.replaceAll("[\\s_.-]+", "_");
  }

  private String name(String text, String id) {
    return tier.prompt(column, "outcome").isRanking() ? ranking(text, id) : choice(text, id);
  }

  /**
   * Reads {@code Q > P = R}, {@code q, p, r} or {@code QPR}. The tier's own refusal is not passed
   * on, since it would tell the annotator the names.
   */
  private String ranking(String text, String id) {
    String typed = text.toUpperCase(Locale.ROOT);
    boolean single = letters.stream().allMatch(letter -> letter.length() == 1);
    Matcher place =
        Pattern.compile("\\G([\\s,;>]*|\\s*=\\s*)(" + (single ? "\\w" : "\\w+") + ")")
            .matcher(typed);
    List<String> order = order(id);
    Set<String> unused = new HashSet<>(letters);
    StringBuilder named = new StringBuilder();
    int end = 0;
    while (place.find() && unused.remove(place.group(2))) {
      named.append(end == 0 ? "" : place.group(1).contains("=") ? "=" : ">");
      named.append(order.get(letters.indexOf(place.group(2))));
      end = place.end();
    }
    Optional<String> read =
        end == typed.length() ? named(tier, column, named.toString()) : Optional.empty();
    return read.orElseThrow(
        () ->
            notBlind(
                text, id, "each letter once, from the best, as in " + String.join(" > ", letters)));
  }

  private String choice(String text, String id) {
    for (int k = 0; k < letters.size(); k++) {
      if (letters.get(k).equalsIgnoreCase(text)) {
        return order(id).get(k);
      }
    }
    List<String> allowed = new ArrayList<>(letters);
    allowed.addAll(tier.prompt(column, "outcome").choices());
    return named(tier, column, text)
        .filter(answer -> !compared.contains(answer))
        .orElseThrow(() -> notBlind(text, id, "one of: " + Words.list(allowed)));
  }

  private InputException notBlind(String text, String id, String wanted) {
    return new InputException(
        "In column '%s' of the row with id %s: %s is not a blind answer. Write %s."
            .formatted(blindColumn(), Words.quote(id), Words.quote(text), wanted));
  }

  /**
   * A letter has meaning only with the options that were shown beside it, so these must match on
   * every row.
   */
  private void requireSameOptions(StudyState held, int row, Table answers, int line) {
    List<Task.Option> options = options(held, row);
    for (Task.Option option : options) {
      String seen = Columns.orBlanks(answers, option.column()).text(line).strip();
      if (Alignment.differ(
          seen, option.cell(), () -> Alignment.folded(options.stream().map(Task.Option::cell)))) {
        throw new InputException(
            "For id %s the answers show %s as option %s, but the study showed %s. They may be another study's, or their ids may have been sorted without the other columns."
                .formatted(
                    Words.quote(held.entry(row).id()),
                    Words.quote(seen),
                    option.answer(),
                    Words.quote(option.cell())));
      }
    }
  }
}
