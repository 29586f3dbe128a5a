/** Writers of the files that annotation tools import. */
@NullMarked
package org.pcal.io.internal.export;

import org.jspecify.annotations.NullMarked;
