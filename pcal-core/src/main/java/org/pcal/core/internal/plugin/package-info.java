/** Finds plugins, and creates what they offer. */
@NullMarked
package org.pcal.core.internal.plugin;

import org.jspecify.annotations.NullMarked;
