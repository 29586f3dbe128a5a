/** The estimators: from answers and predictions to a solved estimating equation. */
@NullMarked
package org.pcal.eif.internal.estimate;

import org.jspecify.annotations.NullMarked;
