/** The steps of a study: drawing waves, recording answers and estimating. */
@NullMarked
package org.pcal.core.internal.study;

import org.jspecify.annotations.NullMarked;
