/** The experiments of the PCAL paper, each as one command that writes a table and a figure. */
@NullMarked
package org.pcal.examples.paper;

import org.jspecify.annotations.NullMarked;
