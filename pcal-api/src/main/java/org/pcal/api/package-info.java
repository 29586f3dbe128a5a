/**
 * PCAL's extension points, and the values that pass through them. A matrix is an array of columns
 * unless its description says otherwise. Arrays are shared, not copied: nobody may change one after
 * handing it over or receiving it.
 */
@NullMarked
package org.pcal.api;

import org.jspecify.annotations.NullMarked;
