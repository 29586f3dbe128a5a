/** What learners see of the free columns, and how many features are reduced to a few. */
@NullMarked
package org.pcal.core.internal.features;

import org.jspecify.annotations.NullMarked;
