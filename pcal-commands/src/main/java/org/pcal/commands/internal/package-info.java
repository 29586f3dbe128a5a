/** Parses and runs a command for any front end. */
@NullMarked
package org.pcal.commands.internal;

import org.jspecify.annotations.NullMarked;
