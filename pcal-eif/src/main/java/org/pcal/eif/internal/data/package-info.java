/** The rows that the engine works on, and what has been bought for them. */
@NullMarked
package org.pcal.eif.internal.data;

import org.jspecify.annotations.NullMarked;
