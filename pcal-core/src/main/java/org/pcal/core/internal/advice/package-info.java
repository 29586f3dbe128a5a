/** Forecasts from a pilot. */
@NullMarked
package org.pcal.core.internal.advice;

import org.jspecify.annotations.NullMarked;
