/** Lets any Tribuo regression trainer serve as a learner. */
@NullMarked
package org.pcal.nuisance.tribuo;

import org.jspecify.annotations.NullMarked;
