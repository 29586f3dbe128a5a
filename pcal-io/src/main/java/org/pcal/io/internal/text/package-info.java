/** Writes CSV and JSON, and reads JSON back. */
@NullMarked
package org.pcal.io.internal.text;

import org.jspecify.annotations.NullMarked;
