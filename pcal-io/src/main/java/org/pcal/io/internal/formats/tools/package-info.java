/** What evaluation and annotation tools write. */
@NullMarked
package org.pcal.io.internal.formats.tools;

import org.jspecify.annotations.NullMarked;
