/** The files of a study folder, and how they change all at once. */
@NullMarked
package org.pcal.io.internal.store;

import org.jspecify.annotations.NullMarked;
