/** One class for each file format, which hands its cells to a table builder. */
@NullMarked
package org.pcal.io.internal.formats;

import org.jspecify.annotations.NullMarked;
