/** The neural learner and the neural policy. DL4J trains them, and plain arrays apply them. */
@NullMarked
package org.pcal.nuisance.dl4j.internal;

import org.jspecify.annotations.NullMarked;
