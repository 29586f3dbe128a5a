/** The built-in estimands. They are reached by name, through {@code FunctionalsPlugin}. */
@NullMarked
package org.pcal.functionals.internal;

import org.jspecify.annotations.NullMarked;
