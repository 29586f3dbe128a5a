/** The tree learners. Tribuo grows the trees, and plain arrays apply them. */
@NullMarked
package org.pcal.nuisance.tribuo.internal;

import org.jspecify.annotations.NullMarked;
