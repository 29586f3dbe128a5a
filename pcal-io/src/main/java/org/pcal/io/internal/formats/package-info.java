/** Lists the built-in file formats. */
@NullMarked
package org.pcal.io.internal.formats;

import org.jspecify.annotations.NullMarked;
