/** The default learner, and stacking. */
@NullMarked
package org.pcal.nuisance.linear.internal;

import org.jspecify.annotations.NullMarked;
