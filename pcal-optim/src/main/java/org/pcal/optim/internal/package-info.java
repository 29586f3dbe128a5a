/** Designs: the closed form, its covariate-agnostic version and the constrained solver. */
@NullMarked
package org.pcal.optim.internal;

import org.jspecify.annotations.NullMarked;
