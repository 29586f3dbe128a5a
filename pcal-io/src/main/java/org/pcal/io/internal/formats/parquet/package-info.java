/** Parquet files and folders. */
@NullMarked
package org.pcal.io.internal.formats.parquet;

import org.jspecify.annotations.NullMarked;
