/** JSON, and the nested records on which tools' formats build. */
@NullMarked
package org.pcal.io.internal.formats.json;

import org.jspecify.annotations.NullMarked;
