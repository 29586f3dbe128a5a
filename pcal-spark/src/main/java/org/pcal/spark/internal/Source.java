package org.pcal.spark.internal;

import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.pcal.api.InputException;
import org.pcal.core.Model;
import org.pcal.spark.SparkPool;

/**
 * A table that Spark reads, as a study's folder describes it.
 *
 * @param path a file, a folder or a pattern, on any file system that Spark knows
 * @param format the name of Spark's reader
 * @param options that reader's options
 */
record Source(String path, String format, Map<String, String> options) {
  static final String FINGERPRINT = "spark.fingerprint";
  private static final String PATH = "spark.path";
  private static final String FORMAT = "spark.format";
  private static final String OPTION = "spark.option.";

  /** Spark's own defaults would drop the cells of a broken line, and mix up files' columns. */
  private static final Map<String, String> CSV =
      Map.of(
          "header", "true",
          "escape", "\"",
          "nullValue", "NA",
          "ignoreLeadingWhiteSpace", "true",
          "ignoreTrailingWhiteSpace", "true",
          "mode", "FAILFAST",
          "enforceSchema", "false");

  /** Returns a source in a given format, or else in the one that its name suggests. */
  static Source of(String path, Optional<String> format, Map<String, String> options) {
    String name = path.toLowerCase(Locale.ROOT).replaceFirst("(\\.gz|\\.bz2)?/*$", "");
    Map<String, String> all = new TreeMap<>(options);
    if (name.endsWith(".tsv")) {
      all.putIfAbsent("sep", "\t");
    }
    String usual = name.endsWith(".csv") || name.endsWith(".tsv") ? "csv" : "parquet";
    return new Source(path, format.orElse(usual).toLowerCase(Locale.ROOT), all);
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
        .map(path -> new Source(path, description.getOrDefault(FORMAT, "parquet"), options));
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
    description.put(FINGERPRINT, fingerprint);
    return description;
  }

  /** Reads the rows, and takes their {@link Fingerprint}. */
  ClusterPool open(Model model) {
    Dataset<Row> rows;
    SparkPool read;
    try {
      rows =
          session()
              .read()
              .format(format)
              .options(format.equals("csv") ? CSV : Map.of())
              .options(options)
              .load(path);
      read = SparkPool.of(rows, model);
    } catch (Exception e) {
      // Spark throws checked exceptions without declaring them.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (isUnreadable(cause)) {
          throw cannotRead(cause);
        }
      }
      throw e;
    }
    return new ClusterPool(this, read, Fingerprint.of(read, rows.schema()));
  }

  private static SparkSession session() {
    return SparkSession.builder().getOrCreate();
  }

  private static boolean isUnreadable(Throwable failure) {
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable spark
            && String.valueOf(spark.getCondition())
                .matches("(FAILED_READ_FILE|CANNOT_READ_FILE|DATA_SOURCE_NOT_FOUND).*"));
  }

  private InputException cannotRead(Throwable failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    String reason = String.valueOf(root.getMessage()).lines().findFirst().orElse("");
    return new InputException(
        "Spark cannot read %s as %s (%s). Check the path, and --data-format and --option%s."
            .formatted(
                path,
                format,
                reason.substring(0, Math.min(reason.length(), 300)),
                format.equals("csv")
                    ? ": cells with line breaks need --option multiLine=true"
                    : ""),
        failure);
  }
}
