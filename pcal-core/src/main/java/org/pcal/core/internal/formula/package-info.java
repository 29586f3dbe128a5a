/** Formulas, and the columns of numbers that they stand for. */
@NullMarked
package org.pcal.core.internal.formula;

import org.jspecify.annotations.NullMarked;
