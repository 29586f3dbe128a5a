/** Formats whose header is one row among the others: CSV and xlsx. */
@NullMarked
package org.pcal.io.internal.formats.sheet;

import org.jspecify.annotations.NullMarked;
