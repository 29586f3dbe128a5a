/** Turns cells, whatever file they come from, into compact and clean columns. */
@NullMarked
package org.pcal.io.internal.table;

import org.jspecify.annotations.NullMarked;
