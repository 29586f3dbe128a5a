/** The random draw of a wave, within its budget. */
@NullMarked
package org.pcal.eif.internal.draw;

import org.jspecify.annotations.NullMarked;
