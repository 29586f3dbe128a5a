/** The featurizers of free text and of vectors. */
@NullMarked
package org.pcal.features.internal;

import org.jspecify.annotations.NullMarked;
