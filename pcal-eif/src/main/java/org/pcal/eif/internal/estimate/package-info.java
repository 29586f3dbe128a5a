/** Estimates, their variances and their diagnostics. */
@NullMarked
package org.pcal.eif.internal.estimate;

import org.jspecify.annotations.NullMarked;
