/** Adds the columns of one file to the rows of another. */
@NullMarked
package org.pcal.io.internal.join;

import org.jspecify.annotations.NullMarked;
