/**
 * The pool as blocks of raw columns, and what is learnt of those columns before they are encoded.
 */
@NullMarked
package org.pcal.core.internal.table;

import org.jspecify.annotations.NullMarked;
