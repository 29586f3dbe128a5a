/** Opens a file, finds its format and reads it. */
@NullMarked
package org.pcal.io.internal.source;

import org.jspecify.annotations.NullMarked;
