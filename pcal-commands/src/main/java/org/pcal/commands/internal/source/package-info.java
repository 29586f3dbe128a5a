/** Where a command's rows come from, and the steps of a stored study over them. */
@NullMarked
package org.pcal.commands.internal.source;

import org.jspecify.annotations.NullMarked;
