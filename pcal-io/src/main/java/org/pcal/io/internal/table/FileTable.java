package org.pcal.io.internal.table;

import java.util.Optional;
import org.pcal.api.Table;

/**
 * What was read of one file.
 *
 * @param table its rows
 * @param itemColumn the column that tells which item a row is about, if the format names one
 */
public record FileTable(Table table, Optional<String> itemColumn) {}
