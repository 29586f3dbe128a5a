package org.pcal.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.octet_length;
import static org.apache.spark.sql.functions.replace;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.pcal.api.InputException;
import org.pcal.api.Schema;

/**
 * A table that Spark reads, as a study's folder describes it.
 *
 * @param path a file, a folder or a pattern, on any file system that Spark knows
 * @param format the name of Spark's reader
 * @param options that reader's options
 * @param original whether to read as the first release did, whose studies must see the same cells:
 *     in the session's time zone, a line as a row, NA as a blank everywhere, and nothing unnested
 */
record Source(String path, String format, Map<String, String> options, boolean original) {
  static final String FINGERPRINT = "spark.fingerprint";
  private static final String PATH = "spark.path";
  private static final String FORMAT = "spark.format";
  private static final String READING = "spark.reading";
  private static final String OPTION = "spark.option.";

  /** Spark's messages may go on to quote a whole record or query plan. */
  private static final int LONGEST_REASON = 300;

  /** Spark's own defaults would drop the cells of a broken line, and mix up files' columns. */
  private static final Map<String, String> CSV =
      Map.of(
          "header", "true",
          "escape", "\"",
          "ignoreLeadingWhiteSpace", "true",
          "ignoreTrailingWhiteSpace", "true",
          "mode", "FAILFAST",
          "enforceSchema", "false");

  /** Returns a source in a given format, or else in the one that its name suggests. */
  static Source of(
      String path, Optional<String> format, Map<String, String> options, boolean original) {
    String name = path.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz|\\.bz2)?/*$", "");
    Map<String, String> all = new TreeMap<>(options);
    if (name.endsWith(".tsv")) {
      all.putIfAbsent("sep", "\t");
    }
    String usual =
        name.matches(".*\\.[ct]sv") ? "csv" : name.matches(".*\\.(nd)?jsonl?") ? "json" : "parquet";
    return new Source(path, format.orElse(usual).toLowerCase(Locale.ROOT), all, original);
  }

  /** Returns the source that a folder describes, if the study was planned on Spark. */
  static Optional<Source> described(Map<String, String> description) {
    Map<String, String> options = new TreeMap<>();
    description.forEach(
        (key, value) -> {
          if (key.startsWith(OPTION)) {
            options.put(key.substring(OPTION.length()), value);
          }
        });
    return Optional.ofNullable(description.get(PATH))
        .map(
            path ->
                new Source(
                    path,
                    description.getOrDefault(FORMAT, "parquet"),
                    options,
                    !description.containsKey(READING)));
  }

  /** Returns the description that a folder keeps, with a path that holds from any directory. */
  Map<String, String> describe(String fingerprint) {
    Map<String, String> description = new TreeMap<>();
    options.forEach((key, value) -> description.put(OPTION + key, value));
    Path given = new Path(path);
    try {
      description.put(
          PATH,
          given
              .getFileSystem(session().sparkContext().hadoopConfiguration())
              .makeQualified(given)
              .toString());
    } catch (IOException e) {
      throw cannotRead(e);
    }
    description.put(FORMAT, format);
    description.put(READING, "2");
    description.put(FINGERPRINT, fingerprint);
    return description;
  }

  /** Returns the encoding that was named, which holds for joined files too. */
  Optional<Charset> encoding() {
    try {
      return Optional.ofNullable(options.get("encoding")).map(Charset::forName);
    } catch (IllegalArgumentException e) {
      throw cannotRead(e);
    }
  }

  /** Returns the rows, with the columns of a model in their types. */
  Dataset<Row> load(Schema schema) {
    SparkSession session = session();
    Map<String, String> all = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    all.putAll(
        format.equals("csv") ? CSV : format.equals("json") ? Map.of("mode", "FAILFAST") : Map.of());
    all.putAll(options);
    if (original) {
      all.putIfAbsent("nullValue", "NA");
      return session.read().format(format).options(all).load(path);
    }
    session = session.newSession();
    session.conf().set("spark.sql.session.timeZone", "UTC");
    // Otherwise Spark knows no encoding beside Unicode's and Latin-1.
    session.conf().set("spark.sql.legacy.javaCharsets", true);
    if (!all.containsKey("multiLine") && spansLines(session, all)) {
      all.put("multiLine", "true");
    }
    return FlatColumns.of(
        session.read().format(format).options(all).load(path), schema, format.equals("csv"));
  }

  /**
   * Returns whether a record takes several lines. Spark must then read each file in one task, so
   * that is not simply assumed.
   */
  private boolean spansLines(SparkSession session, Map<String, String> all) {
    if (!format.equals("csv") && !format.equals("json")) {
      return false;
    }
    Dataset<Row> lines = session.read().options(all).text(path);
    Column line = col("value");
    if (format.equals("json")) {
      Optional<String> opening =
          lines.filter(line.rlike("\\S")).takeAsList(1).stream()
              .map(row -> row.getString(0).strip())
              .filter(first -> first.startsWith("[") || !first.endsWith("}"))
              .findAny();
      opening.ifPresent(
          first -> requireOneValueEach(lines.filter(line.startsWith(first.substring(0, 1)))));
      return opening.isPresent();
    }
    Column quotes =
        octet_length(line).minus(octet_length(replace(line, lit(all.getOrDefault("quote", "\"")))));
    return !lines.filter(quotes.mod(2).equalTo(1)).isEmpty();
  }

  /**
   * Of a file of JSON that spans lines, Spark reads the first value and silently drops the rest.
   */
  private void requireOneValueEach(Dataset<Row> openings) {
    if (!openings.groupBy(input_file_name()).count().filter(col("count").gt(1)).isEmpty()) {
      throw new InputException(
          "%s seems to hold several JSON values that are not one object a line, and Spark would read only the first. Write it as JSON Lines or as one array."
              .formatted(path));
    }
  }

  /** Runs work that reads the table, and turns Spark's complaints about it into one message. */
  <T> T reading(Supplier<T> work) {
    try {
      return work.get();
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (isUnreadable(cause)) {
          throw cannotRead(cause);
        }
      }
      throw e;
    }
  }

  static SparkSession session() {
    return SparkSession.builder().getOrCreate();
  }

  private static boolean isUnreadable(Throwable failure) {
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getCondition())
                .matches(
                    "(FAILED_READ_FILE|CANNOT_READ_FILE|DATA_SOURCE_NOT_FOUND|MALFORMED_RECORD|INVALID_PARAMETER_VALUE).*"));
  }

  private InputException cannotRead(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        "Spark cannot read %s as %s (%s). Check the path, and --data-format and --option."
            .formatted(
                path, format, reason.substring(0, Math.min(reason.length(), LONGEST_REASON))),
        failure);
  }
}
