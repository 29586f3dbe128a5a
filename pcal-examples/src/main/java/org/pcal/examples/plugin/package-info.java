/** A plugin with two estimands, a learner and a tier. It needs pcal-api alone. */
@NullMarked
package org.pcal.examples.plugin;

import org.jspecify.annotations.NullMarked;
