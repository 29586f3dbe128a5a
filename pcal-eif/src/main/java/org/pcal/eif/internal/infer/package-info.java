/** Variances, intervals and diagnostics of a solved estimating equation. */
@NullMarked
package org.pcal.eif.internal.infer;

import org.jspecify.annotations.NullMarked;
