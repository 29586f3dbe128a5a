/** The preference tier and the column tier. */
@NullMarked
package org.pcal.tiers.internal;

import org.jspecify.annotations.NullMarked;
