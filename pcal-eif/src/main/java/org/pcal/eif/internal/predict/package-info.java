/** Cross-fitted predictions of the outcome and of the estimating function at every stage. */
@NullMarked
package org.pcal.eif.internal.predict;

import org.jspecify.annotations.NullMarked;
