/** The facade. Start at {@link org.pcal.core.Pcal}; every type here is immutable. */
@NullMarked
package org.pcal.core;

import org.jspecify.annotations.NullMarked;
