/** Programs that use PCAL as a library. */
@NullMarked
package org.pcal.examples;

import org.jspecify.annotations.NullMarked;
