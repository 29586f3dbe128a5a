/** Small dense algebra, and the solution of estimating equations. */
@NullMarked
package org.pcal.eif.internal.solve;

import org.jspecify.annotations.NullMarked;
