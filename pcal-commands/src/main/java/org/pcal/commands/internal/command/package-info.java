/** The commands, each with its own options. */
@NullMarked
package org.pcal.commands.internal.command;

import org.jspecify.annotations.NullMarked;
