/** The command line. Each command reads its options, calls the facade and prints a report. */
@NullMarked
package org.pcal.cli;

import org.jspecify.annotations.NullMarked;
