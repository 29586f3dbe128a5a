/** The options and messages that the command line and the Spark job share. It needs picocli. */
@NullMarked
package org.pcal.io.internal.options;

import org.jspecify.annotations.NullMarked;
