/** The options that commands share, and their output. */
@NullMarked
package org.pcal.commands.internal.options;

import org.jspecify.annotations.NullMarked;
