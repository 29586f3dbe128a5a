/** Pairs, ranks and confusion matrices, made from a fit's coefficients. */
@NullMarked
package org.pcal.core.internal.compare;

import org.jspecify.annotations.NullMarked;
