package org.pcal.io.internal.table;

import java.nio.charset.Charset;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a caller has said about a file. Whatever is null is detected.
 *
 * @param roles the columns that the caller will use, by the names it knows them by
 * @param encoding the character set of a text file with no byte-order mark
 * @param separator what stands between the cells of a text file
 * @param decimalMark a point or a comma
 * @param sheet the name of a workbook's sheet
 * @param warnings takes each repair that was made
 */
public record Settings(
    Map<String, Role> roles,
    @Nullable Charset encoding,
    @Nullable Character separator,
    @Nullable Character decimalMark,
    @Nullable String sheet,
    Consumer<String> warnings) {

  /** What a caller needs of a column. Of two roles, the one listed later here holds. */
  public enum Role {
    /** Numbers, categories or a mixture. */
    VALUES,
    /** Either numbers or categories: a word among numbers is a mistake. */
    COVARIATE,
    /** Numbers, of which yes and no are 1 and 0. */
    NUMBERS,
    /** Text exactly as written. */
    TEXT
  }
}
