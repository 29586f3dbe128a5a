/** What each answer would gain, and the inclusion probabilities that follow. */
@NullMarked
package org.pcal.eif.internal.design;

import org.jspecify.annotations.NullMarked;
