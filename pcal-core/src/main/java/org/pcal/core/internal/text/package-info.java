/** Parsers of what users type, and the wording of messages. */
@NullMarked
package org.pcal.core.internal.text;

import org.jspecify.annotations.NullMarked;
