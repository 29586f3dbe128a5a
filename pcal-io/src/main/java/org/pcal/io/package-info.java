/** Tables, worklists, study folders and reports, as files. */
@NullMarked
package org.pcal.io;

import org.jspecify.annotations.NullMarked;
