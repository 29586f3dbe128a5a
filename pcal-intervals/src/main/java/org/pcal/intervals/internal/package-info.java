/** The built-in interval methods. */
@NullMarked
package org.pcal.intervals.internal;

import org.jspecify.annotations.NullMarked;
